package org.riemannstein.models;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A running program. Each of its three streams has a thread, so that none can block a caller. */
final class ChildProcess {
  /** What came from standard output. */
  enum Kind {
    LINE,
    TOO_LONG,
    END
  }

  record Output(Kind kind, String text) {}

  /** Enough of standard error for the end of a stack trace. */
  private static final int ERROR_CHARACTERS = 1500;

  /** How long the last errors, or a killed process's end, may take to arrive. */
  private static final Duration SETTLING = Duration.ofMillis(500);

  private final Process process;
  private final BlockingQueue<Output> outputs = new ArrayBlockingQueue<>(4);
  private final StringBuilder errors = new StringBuilder();
  private final CountDownLatch errorsEnded = new CountDownLatch(1);
  private final Set<ProcessHandle> processTree = ConcurrentHashMap.newKeySet();
  private final ExecutorService writer = threads(1);
  private final ExecutorService readers = threads(2);
  private long nextTracking = System.nanoTime();

  ChildProcess(List<String> command, Path folder) throws IOException {
    process = new ProcessBuilder(command).directory(folder.toFile()).start();
    processTree.add(process.toHandle());
    readers.execute(this::readLines);
    readers.execute(this::readErrors);
  }

  private static ExecutorService threads(int count) {
    return new ThreadPoolExecutor(
        count,
        count,
        0,
        TimeUnit.SECONDS,
        new LinkedBlockingQueue<>(),
        new ThreadFactoryBuilder().setDaemon(true).setNameFormat("rstein-program-%d").build(),
        new ThreadPoolExecutor.DiscardPolicy());
  }

  private void readLines() {
    try {
      outputs.put(readToEnd());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Output readToEnd() throws InterruptedException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try (InputStream in = process.getInputStream()) {
      for (int next = in.read(); next >= 0; next = in.read()) {
        if (next == '\n') {
          String text = line.toString(StandardCharsets.UTF_8);
          line.reset();
          if (!text.isBlank()) {
            outputs.put(new Output(Kind.LINE, text));
          }
        } else if (line.size() == Caller.REPLY_LIMIT) {
          return new Output(Kind.TOO_LONG, line.toString(StandardCharsets.UTF_8));
        } else {
          line.write(next);
        }
      }
      // An unfinished line may be a number cut short, so it is never a reply.
      return new Output(Kind.END, line.toString(StandardCharsets.UTF_8));
    } catch (IOException e) {
      return new Output(Kind.END, "");
    }
  }

  private void readErrors() {
    char[] chunk = new char[8192];
    try (Reader in = new InputStreamReader(process.getErrorStream(), StandardCharsets.UTF_8)) {
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        note(new String(chunk, 0, count));
      }
    } catch (IOException e) {
      note("\n(the rest could not be read)");
    } finally {
      errorsEnded.countDown();
    }
  }

  private synchronized void note(String text) {
    errors.append(text).delete(0, Math.max(0, errors.length() - ERROR_CHARACTERS));
  }

  void send(String line) {
    writer.execute(
        () -> {
          try {
            OutputStream in = process.getOutputStream();
            in.write((line + "\n").getBytes(StandardCharsets.UTF_8));
            in.flush();
          } catch (IOException e) {
            // It has stopped reading, and the end of its output or the timeout will say so.
          }
        });
  }

  void endInput() {
    writer.execute(
        () -> {
          try {
            process.getOutputStream().close();
          } catch (IOException e) {
            // It has already stopped reading.
          }
        });
  }

  /** Returns what it writes next, or null if nothing comes in time. */
  @Nullable Output next(Duration wait) throws InterruptedException {
    boolean alive = process.isAlive();
    Output output = outputs.poll(wait.toNanos(), TimeUnit.NANOSECONDS);
    if (output != null || alive) {
      return output;
    }
    // Its own children may hold its output open after it has died.
    output = outputs.poll(SETTLING.toNanos(), TimeUnit.NANOSECONDS);
    return output != null ? output : new Output(Kind.END, "");
  }

  /** Remembers its descendants, which can no longer be found once their parent has died. */
  void trackDescendants() {
    processTree.removeIf(member -> !member.isAlive());
    for (ProcessHandle member : List.copyOf(processTree)) {
      if (member.parent().filter(processTree::contains).isEmpty()) {
        member.descendants().forEach(processTree::add);
      }
    }
  }

  /**
   * Tracks its descendants unless that was done lately, since it reads the system's whole table of
   * processes.
   */
  void trackDescendantsIfDue() {
    if (System.nanoTime() - nextTracking >= 0) {
      trackDescendants();
      nextTracking = System.nanoTime() + SETTLING.toNanos();
    }
  }

  /** Returns the processor time of all its known processes. */
  Duration processorTime() {
    return processTree.stream()
        .flatMap(member -> member.info().totalCpuDuration().stream())
        .reduce(Duration.ZERO, Duration::plus);
  }

  /** Says how it ended, after its output has. */
  String ending() throws InterruptedException {
    return process.waitFor(SETTLING.toNanos(), TimeUnit.NANOSECONDS)
        ? "ended with status " + process.exitValue()
        : "closed its output";
  }

  /**
   * Returns a clause that quotes the end of standard error, or an empty text. Call it after {@link
   * #stop}.
   */
  String lastErrors() throws InterruptedException {
    String cut = errorsEnded.await(SETTLING.toNanos(), TimeUnit.NANOSECONDS) ? "" : "...";
    synchronized (this) {
      String text = errors.toString().strip().replaceAll("[\\p{Cc}&&[^\\n]]", " ");
      return text.isEmpty()
          ? ""
          : ". Its last errors were:\n" + (text + cut).indent(4).stripTrailing();
    }
  }

  /**
   * Lets programs end by themselves for a while, then asks them to, then kills them and their
   * descendants.
   */
  static void stop(Collection<ChildProcess> children, Duration grace) {
    children.forEach(ChildProcess::trackDescendants);
    children.forEach(ChildProcess::endInput);
    awaitEnd(children.stream().map(child -> child.process.toHandle()).toList(), grace);
    children.forEach(ChildProcess::trackDescendants);
    // Asking first lets a wrapper cancel what it started elsewhere, such as a container.
    allProcesses(children).forEach(ProcessHandle::destroy);
    awaitEnd(allProcesses(children), SETTLING);
    children.forEach(ChildProcess::trackDescendants);
    allProcesses(children).forEach(ProcessHandle::destroyForcibly);
    awaitEnd(allProcesses(children), SETTLING);
    for (ChildProcess child : children) {
      child.writer.shutdown();
      child.readers.shutdownNow();
    }
  }

  private static List<ProcessHandle> allProcesses(Collection<ChildProcess> children) {
    return children.stream().flatMap(child -> child.processTree.stream()).toList();
  }

  private static void awaitEnd(List<ProcessHandle> processes, Duration longest) {
    long start = System.nanoTime();
    while (processes.stream().anyMatch(ProcessHandle::isAlive)
        && System.nanoTime() - start < longest.toNanos()) {
      Uninterruptibles.sleepUninterruptibly(5, TimeUnit.MILLISECONDS);
    }
  }
}
