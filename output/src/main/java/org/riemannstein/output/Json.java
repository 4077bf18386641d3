package org.riemannstein.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.riemannstein.api.Warning;
import org.riemannstein.api.result.Figure;

/** Writes maps, lists and scalars as JSON. */
public final class Json {
  /** The version of the job, result and weights formats. */
  public static final int FORMAT = 1;

  /**
   * A value that is JSON already.
   *
   * @param json its text
   */
  public record Verbatim(String json) {}

  private Json() {}

  /** Returns indented JSON. Numbers keep every digit, and one that is not finite becomes null. */
  public static String of(Object value) {
    return text(value, true, false);
  }

  /** Returns the same on one line. */
  public static String line(Object value) {
    return text(value, false, false);
  }

  /** Returns one line with the keys sorted, so that equal values have equal texts. */
  public static String canonical(Object value) {
    return text(value, false, true);
  }

  private static String text(Object value, boolean indented, boolean sorted) {
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = new JsonFactory().createGenerator(text)) {
      write(value, indented ? generator.useDefaultPrettyPrinter() : generator, sorted);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Returns warnings as a result lists them. */
  public static List<Map<String, String>> warnings(List<Warning> warnings) {
    return warnings.stream()
        .<Map<String, String>>map(
            warning -> ImmutableMap.of("code", warning.code(), "message", warning.message()))
        .toList();
  }

  /** Returns a figure as a result has it, with no margin where none is sound. */
  public static Map<String, Object> figure(Figure figure) {
    return Double.isFinite(figure.margin())
        ? ImmutableMap.of("value", figure.value(), "margin", figure.margin())
        : Map.of("value", figure.value());
  }

  private static void write(Object value, JsonGenerator generator, boolean sorted)
      throws IOException {
    if (value instanceof Map<?, ?> map) {
      generator.writeStartObject();
      List<Map.Entry<?, ?>> entries = new ArrayList<>(map.entrySet());
      if (sorted) {
        // Journals hold such texts, whose keys were compared with their closing quotes.
        entries.sort(Comparator.comparing(entry -> entry.getKey() + "\""));
      }
      for (Map.Entry<?, ?> entry : entries) {
        generator.writeFieldName(entry.getKey().toString());
        write(entry.getValue(), generator, sorted);
      }
      generator.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      generator.writeStartArray();
      for (Object item : items) {
        write(item, generator, sorted);
      }
      generator.writeEndArray();
    } else if (value instanceof Verbatim verbatim) {
      generator.writeRawValue(verbatim.json());
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      generator.writeNull();
    } else {
      generator.writeObject(value);
    }
  }
}
