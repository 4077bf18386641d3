package org.riemannstein.orchestrator.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.UUID;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RiemannSteinException;
import org.riemannstein.api.RunInterruptedException;

/** A file that is written whole or not at all, and never over an input. */
public final class OutputFile {
  /** Writes a file's content. */
  @FunctionalInterface
  public interface Content {
    /** Writes all of it. */
    void writeTo(Writer writer) throws IOException;
  }

  private final Path file;

  private OutputFile(Path file) {
    this.file = file;
  }

  /**
   * Refuses a place that cannot or must not be written, so that a caller can know before the work.
   */
  public static OutputFile checked(Path file, List<Path> inputs) {
    OutputFile output = new OutputFile(file);
    output.check(inputs);
    return output;
  }

  private void check(List<Path> inputs) {
    Path folder = file.toAbsolutePath().getParent();
    if (Files.isDirectory(file)) {
      throw refusal("it is a folder; name a file");
    }
    if (folder == null || !Files.isDirectory(folder)) {
      throw refusal("its folder does not exist; create it first");
    }
    if (!Files.isWritable(Files.exists(file) ? file : folder)) {
      throw refusal("permission is denied; choose another place");
    }
    try {
      for (Path input : inputs) {
        if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
          throw refusal(
              "it is an input of the job; choose another name, so as not to overwrite it");
        }
      }
    } catch (IOException e) {
      throw refusal(e + "; choose another place");
    }
  }

  private InvalidInputException refusal(String reason) {
    return new InvalidInputException(file + ": cannot be written: " + reason);
  }

  /** Writes beside the file, then renames into place. */
  public void write(Content content) {
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A pipe or device must not be replaced.
        writeTo(file, content, StandardOpenOption.WRITE);
        return;
      }
      Path target = Files.exists(file) ? file.toRealPath() : file;
      Path partial = target.resolveSibling(".rstein-" + UUID.randomUUID() + ".part");
      try {
        writeTo(partial, content, StandardOpenOption.CREATE_NEW);
        RunInterruptedException.throwIfInterrupted();
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      RunInterruptedException.throwIfInterrupted();
      throw new RiemannSteinException(
          file + ": cannot be written (" + e + "); free some space, or choose another place", e);
    }
  }

  private static void writeTo(Path path, Content content, StandardOpenOption option)
      throws IOException {
    try (Writer writer = Files.newBufferedWriter(path, option, StandardOpenOption.WRITE)) {
      content.writeTo(writer);
    }
  }
}
