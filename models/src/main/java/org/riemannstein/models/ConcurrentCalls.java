package org.riemannstein.models;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ObjIntConsumer;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RiemannSteinException;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.density.Simulator;

/** Shares a batch among workers, each of which takes the next place when it is free. */
final class ConcurrentCalls implements Simulator.Connection {
  /** A sound model may crash at its first places, so it gets this many more than one a worker. */
  private static final int SPARE_CRASHES = 3;

  private record Answer(Simulator.Reply reply, int index) {}

  private final Caller caller;
  private final int workers;
  private final ExecutorService threads;

  ConcurrentCalls(Caller caller, int workers) {
    this.caller = caller;
    this.workers = workers;
    threads =
        Executors.newFixedThreadPool(
            workers,
            new ThreadFactoryBuilder().setDaemon(true).setNameFormat("rstein-model-%d").build());
  }

  @Override
  public void evaluate(List<double[]> places, ObjIntConsumer<Simulator.Reply> receiver) {
    boolean finished = false;
    try {
      collect(places, receiver);
      finished = true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunInterruptedException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw new RiemannSteinException("a call of the model ended with " + e.getCause(), e);
    } finally {
      if (!finished) {
        close();
      }
    }
  }

  private void collect(List<double[]> places, ObjIntConsumer<Simulator.Reply> receiver)
      throws InterruptedException, ExecutionException {
    CompletionService<Answer> answers = new ExecutorCompletionService<>(threads);
    for (int i = 0; i < places.size(); i++) {
      int index = i;
      answers.submit(() -> new Answer(caller.call(places.get(index)), index));
    }
    // A program that cannot run says nothing about its places, so its failures are not handed on.
    List<Answer> held = new ArrayList<>();
    for (int left = places.size() - 1; left >= 0; left--) {
      held.add(answers.take().get());
      Optional<String> breakdown = caller.breakdown();
      if (breakdown.isEmpty()) {
        held.forEach(answer -> receiver.accept(answer.reply(), answer.index()));
        held.clear();
      } else if (left == 0 || held.size() >= workers + SPARE_CRASHES) {
        throw new InvalidInputException(breakdown.get());
      }
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
    caller.close();
  }
}
