package org.riemannstein.tables;

import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RunInterruptedException;

/**
 * Keeps what standard input and pipes deliver to one job, since a table is read more than once. The
 * copies are private temporary files, which go when Java exits.
 */
public final class Spool {
  /** The name of standard input. */
  public static final Path STANDARD_INPUT = Path.of("-");

  private final @Nullable Supplier<InputStream> standardInput;
  private final Map<Path, Path> copies = new HashMap<>();

  /** Creates one that asks for standard input only if a table is named {@code -}. */
  public Spool(@Nullable Supplier<InputStream> standardInput) {
    this.standardInput = standardInput;
  }

  /** Returns one that refuses every stream, for a job that several processes read. */
  public static Spool refusing() {
    return new Spool(null);
  }

  /** Returns whether it is standard input, a pipe or a device, which can be read only once. */
  public static boolean isStream(Path file) {
    try {
      return file.equals(STANDARD_INPUT)
          || Files.readAttributes(file, BasicFileAttributes.class).isOther();
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns a file that can be read many times: a stream's copy, or else the file itself. */
  public synchronized Path rereadable(Path file) {
    return isStream(file) ? copies.computeIfAbsent(file, this::copy) : file;
  }

  private Path copy(Path stream) {
    boolean standard = stream.equals(STANDARD_INPUT);
    String name = standard ? "standard input" : stream.toString();
    if (standardInput == null) {
      throw new InvalidInputException(
          name
              + ": can be read only once, but each worker needs it; save the table, and name that"
              + " file");
    }
    try (InputStream pipe = standard ? null : Files.newInputStream(stream)) {
      Path folder = Files.createTempDirectory("rstein");
      Path copy =
          folder.resolve(standard ? "standard-input" : String.valueOf(stream.getFileName()));
      folder.toFile().deleteOnExit();
      copy.toFile().deleteOnExit();
      long most = Limits.standard().bytes();
      InputStream source = pipe == null ? standardInput.get() : pipe;
      long size = Files.copy(ByteStreams.limit(source, most + 1), copy);
      if (size == 0 || size > most) {
        Files.delete(copy);
        throw new InvalidInputException(
            name
                + (size == 0
                    ? ": is empty, or was already read; pipe one table into it"
                    : ": holds more than the limit of " + most + " bytes; thin it"));
      }
      return copy;
    } catch (IOException e) {
      RunInterruptedException.throwIfInterrupted();
      throw new InvalidInputException(
          String.format(
              "%s: cannot be copied to a temporary file (%s); save the table, and name that file",
              name, e.getMessage()));
    }
  }
}
