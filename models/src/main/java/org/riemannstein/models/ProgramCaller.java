package org.riemannstein.models;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Stopwatch;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.density.Simulator;

/** Speaks the line protocol with copies of a program, which it starts as calls need them. */
final class ProgramCaller implements Caller {
  /** How often a busy program is looked at. It spans many ticks of the processor's clock. */
  private static final Duration POLL = Duration.ofMillis(200);

  /** A program that uses less processor time than this between polls is idle. */
  private static final Duration IDLE = Duration.ofMillis(15);

  /** The time that a program has to tidy up after its input ends. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  private final List<String> command;
  private final Path folder;
  private final ModelOptions settings;
  private final FlushCheck flushing;
  private final Set<ChildProcess> running = ConcurrentHashMap.newKeySet();
  private final Queue<ChildProcess> free = new ConcurrentLinkedQueue<>();
  private final Thread shutdownHook = new Thread(this::stopAll, "rstein-program-stop");
  private boolean closed;
  private volatile boolean answered;
  private volatile Optional<String> crash = Optional.empty();

  ProgramCaller(List<String> command, Path folder, ModelOptions settings) {
    this.command = command;
    this.folder = folder;
    this.settings = settings;
    flushing = new FlushCheck(settings.timeout());
    Runtime.getRuntime().addShutdownHook(shutdownHook);
  }

  @Override
  public Simulator.Reply call(double[] place) throws InterruptedException {
    ChildProcess child = freeChild();
    child.send(Arrays.stream(place).mapToObj(Double::toString).collect(Collectors.joining(" ")));
    Stopwatch watch = Stopwatch.createStarted();
    Duration inputClosed = null;
    Duration used = Duration.ZERO;
    while (watch.elapsed().compareTo(settings.timeout()) < 0) {
      ChildProcess.Output output =
          child.next(Collections.min(List.of(POLL, settings.timeout().minus(watch.elapsed()))));
      if (output != null) {
        return inputClosed == null
            ? received(child, output)
            : receivedAfterClosing(child, output, place, inputClosed, watch.elapsed());
      }
      child.trackDescendants();
      Duration before = used;
      used = child.processorTime();
      if (inputClosed == null
          && flushing.isDue(watch.elapsed())
          && used.minus(before).abs().compareTo(IDLE) < 0) {
        inputClosed = watch.elapsed();
        child.endInput();
      }
    }
    stop(child);
    return Simulator.Reply.failed(
        settings.timedOut()
            + (answered ? "" : " before any reply; raise the timeout, or " + FlushCheck.HINT));
  }

  private ChildProcess freeChild() throws InterruptedException {
    for (ChildProcess child = free.poll(); child != null; child = free.poll()) {
      ChildProcess.Output unasked = child.next(Duration.ZERO);
      if (unasked == null) {
        return child;
      }
      if (unasked.kind() != ChildProcess.Kind.END) {
        throw refusal(
            child,
            "wrote a second line for one point, "
                + Caller.quoted(unasked.text())
                + "; write anything but the reply to standard error");
      }
      stop(child);
    }
    return start();
  }

  private synchronized ChildProcess start() {
    if (closed) {
      throw new RunInterruptedException();
    }
    try {
      List<String> resolved = new ArrayList<>(command);
      // Systems differ on the folder in which they look for a relative path.
      if (command.get(0).contains("/")) {
        resolved.set(0, folder.resolve(command.get(0)).toString());
      }
      ChildProcess child = new ChildProcess(resolved, folder);
      running.add(child);
      return child;
    } catch (IOException | InvalidPathException e) {
      throw new InvalidInputException(
          String.format(
              "%s cannot start: %s; no shell is involved, so give the program and each argument as"
                  + " items of a list, such as [python3, model.py] or [./model]",
              name(), e.getMessage()));
    }
  }

  private Simulator.Reply received(ChildProcess child, ChildProcess.Output output)
      throws InterruptedException {
    if (output.kind() == ChildProcess.Kind.END) {
      return died(child);
    }
    Simulator.Reply reply = parse(child, output);
    flushing.end();
    child.trackDescendantsIfDue();
    free.add(child);
    return reply;
  }

  private Simulator.Reply receivedAfterClosing(
      ChildProcess child,
      ChildProcess.Output output,
      double[] place,
      Duration closedAt,
      Duration answeredAt)
      throws InterruptedException {
    if (output.kind() == ChildProcess.Kind.END) {
      if (!answered && Numerals.parse(output.text().strip().split("\\s", 2)[0]).isPresent()) {
        throw refusal(
            child,
            String.format(
                "wrote %s without ending the line; %s",
                Caller.quoted(output.text()), FlushCheck.HINT));
      }
      // The end of its input may be what stopped it, so the call gets a fair try.
      flushing.end();
      stop(child);
      return call(place);
    }
    Simulator.Reply reply = parse(child, output);
    if (flushing.showsFault(closedAt, answeredAt)) {
      throw refusal(
          child, "answers only when its input ends; read one line at a time, " + FlushCheck.HINT);
    }
    stop(child);
    return reply;
  }

  private Simulator.Reply died(ChildProcess child) throws InterruptedException {
    String ending = child.ending();
    stop(child);
    synchronized (this) {
      if (closed) {
        // We stopped it ourselves, which is no failure of the model.
        throw new RunInterruptedException();
      }
    }
    crash =
        Optional.of(
            String.format(
                "%s %s before it answered any point; it must write a whole line for each line that"
                    + " it reads%s",
                name(), ending, child.lastErrors()));
    return Simulator.Reply.failed("it " + ending);
  }

  private Simulator.Reply parse(ChildProcess child, ChildProcess.Output output)
      throws InterruptedException {
    if (output.kind() == ChildProcess.Kind.TOO_LONG) {
      throw refusal(
          child,
          String.format(
              "wrote a line of more than %s bytes, which begins %s; %s",
              REPLY_LIMIT, Caller.quoted(output.text()), shape()));
    }
    Splitter spaces = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
    List<OptionalDouble> words = spaces.splitToStream(output.text()).map(Numerals::parse).toList();
    double[] numbers = words.stream().flatMapToDouble(OptionalDouble::stream).toArray();
    int firstOutput = 1 + settings.gradientSize();
    int size = firstOutput + settings.outputs().size();
    boolean alone = numbers.length == 1 && !Double.isFinite(numbers[0]);
    if (numbers.length != words.size() || (numbers.length != size && !alone)) {
      throw refusal(child, "answered " + Caller.quoted(output.text()) + "; " + shape());
    }
    answered = true;
    double[] all = Arrays.copyOf(numbers, size);
    return settings.reply(
        all[0],
        Arrays.copyOfRange(all, 1, firstOutput),
        Arrays.copyOfRange(all, firstOutput, size));
  }

  private String shape() {
    return "a reply is one line with the log density"
        + (settings.gradient()
            ? ", then the " + settings.variables() + " numbers of its gradient"
            : "")
        + (settings.outputs().isEmpty() ? "" : ", then " + String.join(", ", settings.outputs()))
        + " and nothing else, so declare any gradient or outputs in the job, separate numbers by"
        + " spaces, and write other text to standard error";
  }

  private InvalidInputException refusal(ChildProcess child, String fault)
      throws InterruptedException {
    stop(child);
    return new InvalidInputException(name() + " " + fault + child.lastErrors());
  }

  private String name() {
    return "the program " + Caller.quoted(String.join(" ", command));
  }

  private void stop(ChildProcess child) {
    ChildProcess.stop(List.of(child), Duration.ZERO);
    running.remove(child);
  }

  @Override
  public Optional<String> breakdown() {
    return answered ? Optional.empty() : crash;
  }

  private synchronized void stopAll() {
    closed = true;
    List<ChildProcess> children = List.copyOf(running);
    ChildProcess.stop(children, free.containsAll(children) ? GRACE : Duration.ZERO);
    running.clear();
  }

  @Override
  public void close() {
    stopAll();
    try {
      Runtime.getRuntime().removeShutdownHook(shutdownHook);
    } catch (IllegalStateException e) {
      // The JVM is already shutting down, and the hook finds nothing left to stop.
    }
  }
}
