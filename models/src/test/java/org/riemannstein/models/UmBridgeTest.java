package org.riemannstein.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.density.Simulator;

/** A loopback server gives set replies, which are then the expected values. */
class UmBridgeTest {
  private final Map<String, String> replies =
      new ConcurrentHashMap<>(
          Map.of(
              "/Info", "{\"protocolVersion\": 1.0, \"models\": [\"inf\"]}",
              "/ModelInfo", "{\"support\": {\"Evaluate\": true, \"Gradient\": true}}",
              "/InputSizes", "{\"inputSizes\": [2]}",
              "/OutputSizes", "{\"outputSizes\": [1]}",
              "/Evaluate", "{\"output\": [[-2.5]]}",
              "/Gradient", "{\"output\": [3, 4]}"));
  private final Map<String, String> requests = new ConcurrentHashMap<>();
  private final AtomicInteger drops = new AtomicInteger();
  private volatile int status = 200;
  private HttpServer server;

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    requests.put(
        path, new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
    boolean evaluation = path.equals("/Evaluate");
    if (evaluation && status == 0) {
      exchange.sendResponseHeaders(200, 100);
      return;
    }
    if (!evaluation || drops.getAndDecrement() <= 0) {
      exchange.getResponseHeaders().add("Location", "/Info");
      exchange.sendResponseHeaders(evaluation ? status : 200, 0);
      exchange
          .getResponseBody()
          .write(replies.getOrDefault(path, "").getBytes(StandardCharsets.UTF_8));
    }
    exchange.close();
  }

  private Simulator.Reply call(Object... more) {
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "url", "http://127.0.0.1:" + server.getAddress().getPort() + "/", "model", "inf"));
    arguments.addAll(List.of(more));
    return ModelCalls.at(ModelCalls.create(new UmBridgePlugin(), arguments.toArray()), 1).get(0);
  }

  @Test
  void theGradientOutputsAndConfigFollowTheProtocol() {
    replies.put("/OutputSizes", "{\"outputSizes\": [1, 1]}");
    replies.put("/Evaluate", "{\"output\": [[-2.5], [7]]}");
    Simulator.Reply reply =
        call("gradient", true, "outputs", List.of("peak"), "config", Map.of("level", 2));
    assertThat(reply.logDensity()).isEqualTo(-2.5);
    assertThat(reply.gradient()).containsExactly(3, 4);
    assertThat(reply.outputs()).containsExactly(7);
    assertThat(requests)
        .containsEntry(
            "/Gradient",
            "{\"config\":{\"level\":2},\"inWrt\":0,\"input\":[[1.0,0.5]],\"name\":\"inf\",\"outWrt\":0,\"sens\":[1.0]}");
  }

  @ParameterizedTest
  @CsvSource({"-inf, -Infinity", "-Infinity, -Infinity", "nan, NaN", "null, NaN", "inf, NaN"})
  void bareWordsAreRead(String word, double value) {
    replies.put("/Evaluate", "{\"output\": [[" + word + "]]}");
    assertThat(Double.valueOf(call().logDensity())).isEqualTo(Double.valueOf(value));
  }

  /** The expected text is the identity that release 1.1.0 gave this model. */
  @Test
  void aQuotedNumberInTheConfigKeepsItsFormerIdentity() {
    Map<String, Object> config = Map.of("level", "2", "grid", List.of("0.5", "007", "True"));
    Simulator model =
        ModelCalls.create(
            new UmBridgePlugin(), "url", "http://localhost:1", "model", "m", "config", config);

    assertThat(model.identity()).contains("\"level\":\"2\"");
    assertThat(model.formerIdentity())
        .isEqualTo(
            "umbridge [\"http://localhost:1\",\"m\",{\"grid\":[0.5,\"007\",true],\"level\":2}]");
  }

  @Test
  void aPlain500IsAFailedCall() {
    status = 500;
    replies.put("/Evaluate", "solver diverged");
    assertThat(call().failure()).contains("solver diverged");
  }

  @Test
  void aStalledBodyTimesOut() {
    status = 0;
    assertThat(call("timeout", 2).failure()).isEqualTo("it timed out after 2 s");
  }

  @Test
  void aDroppedCallIsRetried() {
    drops.set(2);
    assertThat(call().logDensity()).isEqualTo(-2.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "/Info | 200 | <html> | speaks UM-Bridge",
        "/Info | 200 | {\"protocolVersion\": 2} | version 1.0",
        "/Info | 200 | {\"protocolVersion\": 1, \"models\": [\"other\"]} | no model",
        "/ModelInfo | 200 | {\"support\": {\"Evaluate\": true}} | not support Gradient",
        "/InputSizes | 200 | {\"inputSizes\": [3]} | add up to 2",
        "/Evaluate | 200 | {\"output\": [[1, 2]]} | length 1",
        "/Evaluate | 200 | {\"output\": [[1 | speaks UM-Bridge",
        "/Evaluate | 500 | {\"error\": {\"type\": \"InvalidOutput\"}} | status 500",
        "/Evaluate | 307 | moved | redirects are not followed",
        "/Gradient | 200 | {\"output\": [1]} | length 2"
      })
  void aWrongReplyIsQuoted(String path, int code, String reply, String cure) {
    status = code;
    replies.put(path, reply);
    assertThatThrownBy(() -> call("gradient", true))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(reply, cure);
  }

  @Test
  void aReplyHasASizeLimit() {
    replies.put("/Evaluate", "1".repeat(2 * Caller.REPLY_LIMIT));
    assertThatThrownBy(this::call).hasMessageContaining("more than 1048576 bytes");
  }

  @Test
  void anAddressNeedsItsScheme() {
    assertThatThrownBy(() -> call("url", "127.0.0.1:" + server.getAddress().getPort()))
        .hasMessageContaining("http or https");
    assertThat(requests).isEmpty();
  }
}
