package org.riemannstein.numerics.runtime;

import com.google.common.base.Throwables;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.compute.ProgressListener;
import org.riemannstein.api.compute.Workers;

/**
 * Shares tasks between the calling thread and an executor. The caller works too, so a busy or
 * closed executor slows a run but never blocks it.
 */
public final class SharedWorkers implements Workers {
  private final Executor executor;
  private final int threads;
  private final ProgressListener listener;
  private final Thread owner;
  private final @Nullable String stage;

  /** Creates workers for a run on the current thread, whose interrupt stops them. */
  public SharedWorkers(Executor executor, int threads, ProgressListener listener) {
    this(executor, threads, listener, Thread.currentThread(), null);
  }

  private SharedWorkers(
      Executor executor,
      int threads,
      ProgressListener listener,
      Thread owner,
      @Nullable String stage) {
    this.executor = executor;
    this.threads = threads;
    this.listener = listener;
    this.owner = owner;
    this.stage = stage;
  }

  /** Returns workers that use the current thread alone. */
  public static SharedWorkers alone() {
    return new SharedWorkers(Runnable::run, 1, ProgressListener.NONE);
  }

  /** Returns silent workers of one thread, for use inside a task. */
  public SharedWorkers nested() {
    return new SharedWorkers(executor, 1, ProgressListener.NONE, owner, null);
  }

  /** Offers a task to a helping thread. The caller must not count on its being done. */
  void offer(Runnable task) {
    try {
      if (threads > 1) {
        executor.execute(task);
      }
    } catch (RejectedExecutionException e) {
      // Whoever needs its result does the work.
    }
  }

  /** Returns the most threads that work at once. */
  public int threads() {
    return threads;
  }

  @Override
  public void report(String name, double fraction) {
    checkInterrupted();
    listener.onProgress(name, fraction);
  }

  @Override
  public Workers reporting(String name) {
    return new SharedWorkers(executor, threads, listener, owner, name);
  }

  @Override
  public void checkInterrupted() {
    if (owner.isInterrupted()) {
      throw new RunInterruptedException();
    }
  }

  @Override
  public void forEach(int count, IntConsumer task) {
    Batch batch = new Batch(count, task);
    for (int helper = 1; helper < Math.min(threads, count); helper++) {
      offer(batch);
    }
    batch.run();
    batch.finish();
  }

  private final class Batch implements Runnable {
    private final int count;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger done = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final ReadWriteLock working = new ReentrantReadWriteLock();

    Batch(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
    }

    @Override
    public void run() {
      working.readLock().lock();
      try {
        while (failure.get() == null) {
          checkInterrupted();
          int index = next.getAndIncrement();
          if (index >= count) {
            break;
          }
          task.accept(index);
          if (stage != null) {
            listener.onProgress(stage, done.incrementAndGet() / (double) count);
          }
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      } finally {
        working.readLock().unlock();
      }
    }

    /**
     * Waits even when interrupted, since running tasks may hold native memory that the caller will
     * free.
     */
    void finish() {
      working.writeLock().lock();
      working.writeLock().unlock();
      Throwable thrown = failure.get();
      if (thrown != null) {
        Throwables.throwIfUnchecked(thrown);
      }
    }
  }
}
