package org.riemannstein.models;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.output.Json;

/** Exchanges JSON with one HTTP server, within limits of time and size. */
final class JsonClient {
  /** The pause before the first retry. Each later one is twice as long. */
  private static final Duration FIRST_PAUSE = Duration.ofMillis(250);

  /** A host that does not accept in this time is down, however slow its model is. */
  private static final Duration CONNECTING = Duration.ofSeconds(10);

  /** What a gateway or a load balancer says while the server behind it is away. */
  private static final Set<Integer> AWAY = Set.of(429, 502, 503, 504);

  /** A server may spend so many timeouts on an abandoned call before it is taken to be stuck. */
  private static final int PATIENCE = 10;

  record Response(String path, int status, String body) {}

  private final String url;
  private final Duration timeout;
  private final Set<CompletableFuture<?>> abandoned = ConcurrentHashMap.newKeySet();
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NEVER)
          .connectTimeout(CONNECTING)
          .proxy(new EnvironmentProxy(System.getenv()))
          .build();

  JsonClient(String url, Duration timeout) {
    this.url = url;
    this.timeout = timeout;
  }

  /**
   * Posts a body, or gets the path if there is none.
   *
   * @throws IOException if the server is still away after the retries
   */
  Response ask(String path, Map<String, Object> body, int retries)
      throws IOException, InterruptedException, TimeoutException {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path));
    if (!body.isEmpty()) {
      request
          .header("Content-Type", "application/json")
          .POST(HttpRequest.BodyPublishers.ofString(Json.canonical(body)));
    }
    for (int retry = 0; retry < retries; retry++) {
      try {
        return exchange(path, request.build());
      } catch (IOException e) {
        Thread.sleep(FIRST_PAUSE.toMillis() << retry);
      }
    }
    return exchange(path, request.build());
  }

  private Response exchange(String path, HttpRequest request)
      throws IOException, InterruptedException, TimeoutException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    CompletableFuture<Void> overflow = new CompletableFuture<>();
    CompletableFuture<HttpResponse<Void>> sent =
        client.sendAsync(
            request,
            HttpResponse.BodyHandlers.ofByteArrayConsumer(
                chunk -> {
                  if (!overflow.isDone()) {
                    chunk.ifPresent(body::writeBytes);
                  }
                  if (body.size() > Caller.REPLY_LIMIT) {
                    overflow.complete(null);
                  }
                }));
    boolean isAbandoned = false;
    try {
      // A request's own timeout ends with the headers, and would not cover a stalled body.
      await(CompletableFuture.anyOf(sent, overflow));
      String text = body.toString(StandardCharsets.UTF_8);
      if (overflow.isDone()) {
        throw refusal(
            String.format(
                "answered %s with more than %s bytes, which begin %s; return only the log density"
                    + " and the outputs",
                path, Caller.REPLY_LIMIT, Caller.quoted(text)));
      }
      int status = sent.get().statusCode();
      if (AWAY.contains(status)) {
        throw new IOException("status " + status);
      }
      return new Response(path, status, text);
    } catch (TimeoutException e) {
      isAbandoned = true;
      abandoned.add(sent);
      throw e;
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new IOException(Objects.requireNonNullElse(cause.getMessage(), "no connection"), e);
    } finally {
      if (!isAbandoned) {
        sent.cancel(true);
      }
    }
  }

  /**
   * A server may finish an abandoned call before it starts this one, whose time counts from then.
   */
  private void await(CompletableFuture<?> answer)
      throws ExecutionException, InterruptedException, TimeoutException {
    List<CompletableFuture<?>> ahead = abandoned.stream().filter(call -> !call.isDone()).toList();
    abandoned.retainAll(ahead);
    if (!ahead.isEmpty()) {
      try {
        CompletableFuture.anyOf(
                answer,
                CompletableFuture.allOf(ahead.toArray(CompletableFuture<?>[]::new))
                    .exceptionally(any -> null))
            .get(PATIENCE * timeout.toMillis(), TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        cancelAbandoned();
        throw e;
      }
    }
    answer.get(timeout.toNanos(), TimeUnit.NANOSECONDS);
  }

  void cancelAbandoned() {
    abandoned.forEach(call -> call.cancel(true));
  }

  InvalidInputException refusal(String fault) {
    return new InvalidInputException("the server at " + url + " " + fault);
  }

  InvalidInputException refusal(Response response, String cure) {
    boolean isMoved = response.status() / 100 == 3;
    String advice = isMoved ? "redirects are not followed, so give the final address" : cure;
    String answer = response.status() + " and " + Caller.quoted(response.body());
    return refusal("answered " + response.path() + " with status " + answer + "; " + advice);
  }
}
