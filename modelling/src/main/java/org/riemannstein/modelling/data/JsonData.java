package org.riemannstein.modelling.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.tables.TextFile;

/** Reads a JSON file of numbers and arrays, as Stan's is. */
public final class JsonData {
  private static final int MOST_BYTES = 100 << 20;

  /** A number that takes two characters in the file takes about 30 bytes in a list. */
  private static final int HEAP_BYTES_PER_BYTE = 20;

  /** Stan writes these in quotes. */
  private static final Map<String, Double> NOT_FINITE =
      Map.of("NaN", Double.NaN, "Inf", Double.POSITIVE_INFINITY, "-Inf", Double.NEGATIVE_INFINITY);

  private JsonData() {}

  /** Returns whether a file is named as JSON or starts as JSON does, as a pipe's copy may. */
  public static boolean isJson(Path file) {
    if (file.toString().matches("(?is).*\\.json(\\.gz)?")) {
      return true;
    }
    try (InputStream start = Files.newInputStream(file)) {
      return new String(start.readNBytes(64), StandardCharsets.UTF_8)
          .matches("(?s)\\s*\\{\\s*\".*");
    } catch (IOException e) {
      // The reader of tables says why.
      return false;
    }
  }

  /** Reads a file that holds one object. */
  public static NestedLists read(Path file) {
    String text =
        TextFile.read(
            file, Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_BYTE));
    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();
    try (JsonParser parser = factory.createParser(text)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw mistake(file, parser.currentLocation(), "it holds no object");
      }
      Map<String, Object> values = new LinkedHashMap<>();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.currentName();
        parser.nextToken();
        values.put(name, value(file, parser, 0));
      }
      if (parser.nextToken() != null) {
        throw mistake(file, parser.currentLocation(), "more follows the object");
      }
      return new NestedLists(values, file.toString());
    } catch (JsonProcessingException e) {
      // What follows these marks is advice for programmers.
      String cause = Splitter.onPattern(": | \\(").split(e.getOriginalMessage()).iterator().next();
      throw mistake(file, e.getLocation() == null ? JsonLocation.NA : e.getLocation(), cause);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Object value(Path file, JsonParser parser, int depth) throws IOException {
    if (depth > NestedLists.MOST_AXES) {
      throw mistake(
          file,
          parser.currentLocation(),
          "an array is past the limit of " + NestedLists.MOST_AXES + " axes");
    }
    return switch (parser.currentToken()) {
      case START_ARRAY -> {
        List<Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(file, parser, depth + 1));
        }
        yield items;
      }
      case START_OBJECT -> {
        // It is refused only if the model names it.
        parser.skipChildren();
        yield Map.of();
      }
      case VALUE_STRING -> {
        Double number = NOT_FINITE.get(parser.getText());
        yield number == null ? parser.getText() : number;
      }
      case VALUE_NULL -> Double.NaN;
      case VALUE_TRUE -> 1.0;
      case VALUE_FALSE -> 0.0;
      default -> parser.getDoubleValue();
    };
  }

  private static InvalidInputException mistake(Path file, JsonLocation at, String cause) {
    return new InvalidInputException(
        String.format(
            "%s:%s: this is not JSON data: %s; write one object of numbers and arrays, as in"
                + " {\"N\": 2, \"y\": [1.5, 0.3]}",
            file, Math.max(1, at.getLineNr()), cause));
  }
}
