package org.riemannstein.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.primitives.Doubles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RiemannSteinException;
import org.riemannstein.output.Json;

/** Lines of JSON to and from a client. */
final class Channel {
  /** The client's own function failed, or the client has gone. */
  static final class ClientFailure extends RiemannSteinException {
    private static final long serialVersionUID = 1;

    ClientFailure() {
      super("the caller's function failed");
    }
  }

  private final ObjectMapper mapper =
      new ObjectMapper(
          JsonFactory.builder()
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
              .build());
  private final BufferedReader input;
  private final PrintWriter output;

  Channel(InputStream input, PrintWriter output) {
    this.input = new BufferedReader(new InputStreamReader(input, StandardCharsets.UTF_8));
    this.output = output;
  }

  /** Returns the next message, unless the client has closed its end. */
  Optional<JsonNode> read() {
    try {
      String line = input.readLine();
      return line == null ? Optional.empty() : Optional.of(mapper.readTree(line));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  synchronized void write(Map<String, ?> message) {
    output.print(Json.line(message));
    output.print('\n');
    if (output.checkError()) {
      throw new ClientFailure();
    }
  }

  /** Has the client evaluate a function at some places, and returns so many numbers for each. */
  synchronized double[] call(Map<String, String> function, List<double[]> places, int each) {
    Map<String, Object> message = new LinkedHashMap<>(function);
    message.put("width", places.get(0).length);
    message.put("points", encode(Doubles.concat(places.toArray(double[][]::new))));
    write(message);
    JsonNode answer = read().filter(own -> own.has("values")).orElseThrow(ClientFailure::new);
    DoubleBuffer numbers =
        ByteBuffer.wrap(Base64.getMimeDecoder().decode(answer.path("values").asText()))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asDoubleBuffer();
    if (numbers.remaining() != each * places.size()) {
      throw new InvalidInputException(
          String.format(
              "a function gave %s numbers for %s points; give %s for each",
              numbers.remaining(), places.size(), each));
    }
    double[] values = new double[numbers.remaining()];
    numbers.get(values);
    return values;
  }

  static String encode(double[] numbers) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Double.BYTES * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(numbers);
    return Base64.getEncoder().encodeToString(bytes.array());
  }
}
