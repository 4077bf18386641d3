package org.riemannstein.output;

import com.google.common.base.Ascii;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

  /** Writes a file's bytes. */
  @FunctionalInterface
  public interface Bytes {
    /** Writes all of them. */
    void writeTo(OutputStream stream) throws IOException;
  }

  private static final Pattern DESCRIPTOR =
      Pattern.compile("/(?:dev|proc/self|proc/thread-self)/fd/(\\d+)");

  /** Linux gives up after as many. */
  private static final int MOST_LINKS = 40;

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
    try {
      if (standardStream().isPresent()) {
        return;
      }
      if (Files.isDirectory(file)) {
        throw refusal("it is a folder; name a file");
      }
      for (Path input : inputs) {
        if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
          throw refusal(
              "it is an input of the job; choose another name, so as not to overwrite it");
        }
      }
      if (Files.exists(file) && !Files.isWritable(file)) {
        throw refusal("permission is denied; choose another place");
      }
      if (!isDevice()) {
        // Only a trial shows a full disk, a read-only mount or a name that is too long.
        Path target = target();
        Files.delete(Files.createFile(Files.exists(target) ? beside(target) : target));
      }
    } catch (IOException e) {
      throw refusal(cause(e));
    }
  }

  private String cause(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return Files.isSymbolicLink(file)
          ? "it is a link into a folder that does not exist; create that first"
          : "its folder does not exist; create it first";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission to add a file to its folder is denied; choose another place";
    }
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return Ascii.toLowerCase(String.valueOf(reason)) + "; mend that, or choose another place";
  }

  private boolean isDevice() {
    return Files.exists(file) && !Files.isRegularFile(file);
  }

  /**
   * Follows links, even to a file that does not exist yet, but not into the process's own
   * descriptors.
   */
  private Path target() throws IOException {
    Path target = file.toAbsolutePath();
    for (int links = 0;
        Files.isSymbolicLink(target)
            && !DESCRIPTOR.matcher(target.normalize().toString()).matches();
        links++) {
      if (links == MOST_LINKS) {
        throw new FileSystemException(file.toString(), null, "its links go round in a circle");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  /**
   * Returns the number of the open descriptor that the file stands for, as /dev/stdout does for 1.
   */
  private Optional<String> standardStream() throws IOException {
    Matcher matcher = DESCRIPTOR.matcher(target().normalize().toString());
    return file.toString().equals("-")
        ? Optional.of("1")
        : matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
  }

  private static Path beside(Path target) {
    return target.resolveSibling(".rstein-" + UUID.randomUUID() + ".part");
  }

  /** Refuses a folder that could not be made or filled, and leaves nothing behind. */
  public static void checkFolder(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing)) {
      throw new OutputFile(folder).refusal(existing + " is not a folder; choose another place");
    }
    try {
      Files.delete(Files.createFile(beside(existing.resolve("trial"))));
    } catch (IOException e) {
      throw new OutputFile(folder).refusal(new OutputFile(folder).cause(e));
    }
  }

  private InvalidInputException refusal(String reason) {
    return new InvalidInputException(file + ": cannot be written: " + reason);
  }

  /**
   * Writes beside the file, then renames into place. A stream, pipe or device is written where it
   * stands.
   */
  public void write(Content content) {
    writeBytes(
        stream -> {
          Writer writer =
              new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
          content.writeTo(writer);
          writer.flush();
        });
  }

  /** Writes bytes in the same way. */
  public void writeBytes(Bytes content) {
    try {
      Optional<String> stream = standardStream();
      if (stream.isPresent() && Set.of("1", "2").contains(stream.get())) {
        // Opening it anew would lose its place in a file that the shell has redirected it to.
        content.writeTo(
            new FileOutputStream(
                stream.get().equals("1") ? FileDescriptor.out : FileDescriptor.err));
      } else if (stream.isPresent() || isDevice()) {
        writeTo(file, content, StandardOpenOption.APPEND);
      } else {
        replace(target(), content);
      }
    } catch (IOException e) {
      RunInterruptedException.throwIfInterrupted();
      throw new RiemannSteinException(file + ": cannot be written: " + cause(e), e);
    }
  }

  private static void replace(Path target, Bytes content) throws IOException {
    Path partial = Files.createFile(beside(target));
    try {
      PosixFileAttributeView view =
          Files.getFileAttributeView(partial, PosixFileAttributeView.class);
      if (view != null && Files.exists(target)) {
        inherit(view, Files.readAttributes(target, PosixFileAttributes.class));
      }
      writeTo(partial, content, StandardOpenOption.APPEND);
      RunInterruptedException.throwIfInterrupted();
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void inherit(PosixFileAttributeView view, PosixFileAttributes old)
      throws IOException {
    view.setPermissions(old.permissions());
    try {
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (FileSystemException e) {
      // Only an administrator may give a file away, and the permissions are kept either way.
    }
  }

  private static void writeTo(Path path, Bytes content, StandardOpenOption option)
      throws IOException {
    try (OutputStream stream = Files.newOutputStream(path, option, StandardOpenOption.WRITE)) {
      content.writeTo(stream);
    }
  }
}
