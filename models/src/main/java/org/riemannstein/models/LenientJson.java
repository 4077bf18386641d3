package org.riemannstein.models;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a server's JSON, which may have words for numbers, as maps, lists and scalars. */
final class LenientJson {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  /**
   * A whole string, or else a word that servers write for a number although JSON has no such word.
   */
  private static final Pattern BARE =
      Pattern.compile("(?i)\"(?:[^\"\\\\]++|\\\\.)*+\"?|(-?)(?:(inf(?:inity)?)|(nan|null))");

  private LenientJson() {}

  /**
   * Returns an object's members, or none if the text is not an object. Numbers are doubles, and
   * null is NaN.
   */
  static Map<?, ?> read(String text) {
    String strict =
        BARE.matcher(text)
            .replaceAll(
                word ->
                    word.group(2) != null
                        ? word.group(1) + "Infinity"
                        : word.group(3) != null ? "NaN" : Matcher.quoteReplacement(word.group()));
    try (JsonParser parser = FACTORY.createParser(strict)) {
      return parser.nextToken() == JsonToken.START_OBJECT ? members(parser) : Map.of();
    } catch (IOException e) {
      return Map.of();
    }
  }

  private static Map<String, Object> members(JsonParser parser) throws IOException {
    Map<String, Object> members = new LinkedHashMap<>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      parser.nextToken();
      members.put(name, value(parser));
    }
    return members;
  }

  private static Object value(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      return members(parser);
    }
    if (token == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser));
      }
      return items;
    }
    if (token.isNumeric()) {
      return parser.getDoubleValue();
    }
    return token.isBoolean() ? parser.getBooleanValue() : parser.getText();
  }
}
