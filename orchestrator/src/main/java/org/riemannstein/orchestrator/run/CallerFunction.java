package org.riemannstein.orchestrator.run;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RiemannSteinException;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.density.Simulator;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;

/**
 * A Java caller's density that takes batches, or may be called from several threads. It is reached
 * as a simulator is, but is not taken to be costly unless the budget says so.
 *
 * @param manifold in whose coordinates it is written
 * @param logs gives the log density at each row
 * @param gradients gives the gradient at each row, if there is one
 * @param threads how many threads each take a row; with 0, the calling thread takes the whole batch
 */
public record CallerFunction(
    Manifold manifold,
    Function<double[][], double[]> logs,
    @Nullable UnaryOperator<double[][]> gradients,
    int threads)
    implements Simulator {
  /** Wraps functions of one place, which so many threads may call at once. */
  public static CallerFunction parallel(
      Manifold manifold,
      ToDoubleFunction<double[]> log,
      @Nullable UnaryOperator<double[]> gradient,
      int workers) {
    if (workers < 1) {
      throw new InvalidInputException("a density needs at least 1 worker, not " + workers);
    }
    return new CallerFunction(
        manifold,
        rows ->
            Arrays.stream(rows)
                .mapToDouble(
                    row -> {
                      RunInterruptedException.throwIfInterrupted();
                      return log.applyAsDouble(row);
                    })
                .toArray(),
        gradient == null
            ? null
            : rows -> Arrays.stream(rows).map(gradient).toArray(double[][]::new),
        workers);
  }

  static InvalidInputException wrongCount(String what, int given, int points) {
    return new InvalidInputException(
        "the density gave "
            + given
            + " "
            + what
            + " for a batch of "
            + points
            + " points; give one for each");
  }

  @Override
  public int workers() {
    return Math.max(1, threads);
  }

  @Override
  public boolean hasGradient() {
    return gradients != null;
  }

  @Override
  public String identity() {
    return "java";
  }

  @Override
  public double logDensity(double[] point) {
    Coordinates coordinates = manifold.coordinates();
    return values(List.of(coordinates.fromPoint(point)))[0] + coordinates.logJacobian(point);
  }

  /** Returns the log density at places in the manifold's coordinates, on the calling thread. */
  double[] values(List<double[]> places) {
    double[] values = logs.apply(copy(places));
    if (values.length != places.size()) {
      throw wrongCount("values", values.length, places.size());
    }
    return values;
  }

  private static double[][] copy(List<double[]> places) {
    return places.stream().map(double[]::clone).toArray(double[][]::new);
  }

  private List<Reply> replies(List<double[]> places) {
    double[] values = values(places);
    double[][] slopes =
        gradients == null ? new double[values.length][0] : gradients.apply(copy(places));
    if (slopes.length != values.length) {
      throw wrongCount("gradients", slopes.length, values.length);
    }
    return IntStream.range(0, values.length)
        .mapToObj(i -> new Reply(values[i], slopes[i], new double[0], ""))
        .toList();
  }

  @Override
  public Connection start() {
    return new Threads();
  }

  /** The pool makes its threads only when it is given work. */
  private final class Threads implements Connection {
    private final ExecutorService pool =
        Executors.newFixedThreadPool(
            workers(),
            new ThreadFactoryBuilder().setDaemon(true).setNameFormat("rstein-density-%d").build());

    @Override
    public void evaluate(List<double[]> places, ObjIntConsumer<Reply> receiver) {
      RunInterruptedException.throwIfInterrupted();
      if (threads == 1) {
        IntStream.range(0, places.size())
            .forEach(i -> receiver.accept(replies(List.of(places.get(i))).get(0), i));
        return;
      }
      if (threads == 0 || places.size() == 1) {
        List<Reply> replies = replies(places);
        IntStream.range(0, places.size()).forEach(i -> receiver.accept(replies.get(i), i));
        return;
      }
      CompletionService<Map.Entry<Integer, Reply>> done = new ExecutorCompletionService<>(pool);
      List<java.util.concurrent.Future<Map.Entry<Integer, Reply>>> started =
          IntStream.range(0, places.size())
              .mapToObj(
                  i -> done.submit(() -> Map.entry(i, replies(List.of(places.get(i))).get(0))))
              .toList();
      try {
        for (int left = started.size(); left > 0; left--) {
          Map.Entry<Integer, Reply> next = done.take().get();
          receiver.accept(next.getValue(), next.getKey());
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        RunInterruptedException.throwIfInterrupted();
      } catch (ExecutionException e) {
        Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
        throw new RiemannSteinException("the density failed with " + e.getCause(), e);
      } finally {
        started.forEach(call -> call.cancel(true));
      }
    }

    @Override
    public void close() {
      pool.shutdownNow();
    }
  }
}
