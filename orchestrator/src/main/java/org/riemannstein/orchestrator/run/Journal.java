package org.riemannstein.orchestrator.run;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.hash.Hashing;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.Evaluation;
import org.riemannstein.api.density.Simulator;
import org.riemannstein.jobs.Job;
import org.riemannstein.output.Json;

/**
 * A text file that holds every call of a density. Three lines give the format's version, the
 * manifold and a digest of the model. Each later line is {@code point | log density | score |
 * outputs | failure}.
 */
final class Journal implements AutoCloseable {
  private static final String VERSION = "rstein journal 1";
  private static final int FIELDS = 5;

  /** Every byte is a character in it, so that places in the text are places in the file. */
  private static final java.nio.charset.Charset BYTES = StandardCharsets.ISO_8859_1;

  private static final CharMatcher UNPRINTABLE = CharMatcher.inRange('!', '~').negate();

  /**
   * One call.
   *
   * @param evaluation what it gave
   * @param failure why it failed; empty if it did not
   */
  record Entry(Evaluation evaluation, String failure) {}

  private final Path path;

  /** Unlike a channel, it is not closed in the middle of a line by an interrupt. */
  private final RandomAccessFile file;

  private final List<Entry> entries = new ArrayList<>();

  private Journal(Path path, RandomAccessFile file) {
    this.path = path;
    this.file = file;
  }

  /** Locks and reads a job's journal, or starts one. A file that is refused is left as it was. */
  static Journal open(Path path, Job job) {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw refusal(path, "is not an ordinary file");
    }
    Journal journal;
    try {
      journal = new Journal(path, new RandomAccessFile(path.toFile(), "rw"));
    } catch (IOException e) {
      throw refusal(path, "cannot be opened for writing (" + e.getMessage() + ")");
    }
    try {
      journal.lock();
      journal.load(job);
      return journal;
    } catch (OverlappingFileLockException e) {
      journal.closeOnceFree();
      throw refusal(path, "is in use by another run");
    } catch (IOException e) {
      journal.close();
      throw refusal(path, "cannot be used (" + e.getMessage() + ")");
    } catch (RuntimeException e) {
      journal.close();
      throw e;
    }
  }

  private void lock() throws IOException {
    if (file.getChannel().tryLock() == null) {
      throw refusal(path, "is in use by another run");
    }
  }

  /**
   * Closing any descriptor of a file frees this JVM's lock on it, so that waits until the lock is
   * given up.
   */
  private void closeOnceFree() {
    CompletableFuture.delayedExecutor(5, TimeUnit.SECONDS)
        .execute(
            () -> {
              try {
                file.getChannel().tryLock();
                close();
              } catch (OverlappingFileLockException e) {
                closeOnceFree();
              } catch (IOException e) {
                close();
              }
            });
  }

  private void load(Job job) throws IOException {
    String manifold = VERSION + "\nmanifold " + manifoldOf(job) + "\n";
    String header = manifold + "model " + digestOfModel(job, Simulator::identity) + "\n";
    String start = read(Math.min(file.length(), header.length()));
    if (!header.startsWith(start)
        && !start.equals(
            manifold + "model " + digestOfModel(job, Simulator::formerIdentity) + "\n")) {
      throw refusal(
          path,
          start.startsWith(manifold)
              ? "is the journal of another model"
              : start.startsWith(VERSION + "\n")
                  ? "is the journal of another manifold"
                  : "is not a journal, since its first line is not '" + VERSION + "'");
    }
    if (start.length() < header.length()) {
      write(header.substring(start.length()));
      return;
    }
    String text = read(file.length() - header.length());
    int from = 0;
    for (int to = text.indexOf('\n'); to >= 0; to = text.indexOf('\n', from)) {
      Optional<Entry> entry = parse(text.substring(from, to), job);
      if (entry.isEmpty()) {
        if (to + 1 == text.length()) {
          break;
        }
        throw new InvalidInputException(
            path
                + ":"
                + (header.lines().count() + entries.size() + 1)
                + ": is not an evaluation; delete that line, or choose another journal");
      }
      entries.add(entry.get());
      from = to + 1;
    }
    // Whatever follows is a line that a kill cut short.
    file.setLength((long) header.length() + from);
    file.seek(file.length());
  }

  private static String manifoldOf(Job job) {
    if (job.prior().isPresent()) {
      return oneLine("of the parameters " + job.manifold().coordinates().names());
    }
    Object written = job.record().written().get("manifold");
    return oneLine(
        written instanceof Map<?, ?> spec && !"java".equals(spec.get("type"))
            ? Json.of(sorted(spec))
            : job.manifold().toString());
  }

  private static Map<String, Object> sorted(Map<?, ?> spec) {
    Map<String, Object> sorted = new TreeMap<>();
    spec.forEach((key, value) -> sorted.put(key.toString(), value));
    return sorted;
  }

  /** A digest, since an identity may be long or hold an address that is private. */
  private static String digestOfModel(Job job, Function<Simulator, String> name) {
    String identity =
        job.simulator()
            .map(own -> name.apply(own) + "\n" + own.hasGradient() + "\n" + own.outputs())
            .orElseGet(
                () ->
                    Json.of(Map.of("density", job.record().written().getOrDefault("density", "")))
                        + fingerprint(job));
    return Hashing.sha256().hashString(identity, StandardCharsets.UTF_8).toString();
  }

  /**
   * A formula's text stays the same when its data change, but its value at a fixed place does not.
   */
  private static String fingerprint(Job job) {
    double[] place = job.manifold().startingPoint(new SplittableRandom(0));
    return job.density()
        .flatMap(own -> own.as(CheapDensity.class))
        .map(cheap -> Float.toString((float) cheap.logDensity(place)))
        .orElse("");
  }

  private static Optional<Entry> parse(String line, Job job) {
    List<String> fields = Splitter.on('|').limit(FIELDS).trimResults().splitToList(line);
    if (fields.size() < FIELDS) {
      return Optional.empty();
    }
    try {
      Evaluation call =
          new Evaluation(
              numbers(fields.get(0)),
              Double.parseDouble(fields.get(1)),
              numbers(fields.get(2)),
              numbers(fields.get(3)));
      int width =
          job.prior().isPresent()
              ? job.manifold().coordinates().names().size()
              : job.manifold().ambientDimension();
      boolean whole =
          call.point().length == width
              && (call.score().length == 0 || call.score().length == width)
              && (call.outputs().length == 0 || call.outputs().length == job.outputs().size());
      return whole ? Optional.of(new Entry(call, fields.get(4))) : Optional.empty();
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  private static double[] numbers(String text) {
    return Splitter.on(' ')
        .omitEmptyStrings()
        .splitToStream(text)
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  /** Returns the calls that earlier runs made. */
  List<Entry> earlier() {
    return entries;
  }

  /** Returns once the call is on the disk. */
  void append(Entry entry) {
    Evaluation call = entry.evaluation();
    try {
      write(
          String.join(
                  " | ",
                  Doubles.join(" ", call.point()),
                  Double.toString(call.logDensity()),
                  Doubles.join(" ", call.score()),
                  Doubles.join(" ", call.outputs()),
                  oneLine(entry.failure()))
              + "\n");
    } catch (IOException e) {
      throw new InvalidInputException(
          path + ": cannot be written (" + e.getMessage() + "); make room, and run again to go on");
    }
  }

  private String read(long length) throws IOException {
    byte[] bytes = new byte[Math.toIntExact(length)];
    file.readFully(bytes);
    return new String(bytes, BYTES);
  }

  private void write(String text) throws IOException {
    file.write(text.getBytes(BYTES));
    file.getFD().sync();
  }

  private static String oneLine(String text) {
    return UNPRINTABLE.trimAndCollapseFrom(text, ' ');
  }

  private static InvalidInputException refusal(Path path, String cause) {
    return new InvalidInputException(path + ": " + cause + "; give --journal another file");
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
