package org.riemannstein.jobs;

import com.google.common.base.Splitter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.riemannstein.tables.Spool;

/**
 * A job before it is checked.
 *
 * @param root its keys and values
 * @param file where it was read from, if anywhere
 * @param spool the tables that came through pipes, which its copies share
 * @param access what its user has granted it
 */
public record JobSource(Node root, Optional<Path> file, Spool spool, Access access) {
  /** Creates a job that has been granted nothing. */
  public JobSource(Node root, Optional<Path> file, Spool spool) {
    this(root, file, spool, Access.NONE);
  }

  /** Creates a job that no file holds. */
  public JobSource(Node root) {
    this(root, Optional.empty());
  }

  /** Creates a job whose table {@code -} is the standard input of the process. */
  public JobSource(Node root, Optional<Path> file) {
    this(root, file, new Spool(() -> System.in));
  }

  /** Reads a job from a file, a pipe, or standard input as {@code -}. */
  public static JobSource read(Path file) {
    Spool spool = new Spool(() -> System.in);
    return new JobSource(Yaml.read(file, spool), Optional.of(file), spool);
  }

  /** Returns a copy with one value replaced. */
  public JobSource with(List<String> path, Node value) {
    return new JobSource(root.with(path, value), file, spool, access);
  }

  /** Returns a copy with YAML text as the value at a dotted path. */
  public JobSource set(String key, String value) {
    return with(Splitter.on('.').splitToList(key), Yaml.parse(value, "--set " + key));
  }

  /** Returns whether there is a value at a dotted path. */
  public boolean has(String key) {
    Optional<Node> node = Optional.of(root);
    for (String step : Splitter.on('.').split(key)) {
      node = node.flatMap(own -> own.get(step));
    }
    return node.isPresent();
  }

  /** Returns a copy that may run programs and reach a network. */
  public JobSource allowingExternal() {
    return new JobSource(root, file, spool, new Access(true, access.journal()));
  }

  /** Returns a copy that keeps a journal. */
  public JobSource withJournal(Path journal) {
    return new JobSource(
        root, file, spool, new Access(access.allowsExternal(), Optional.of(journal)));
  }

  /**
   * Returns the folder that relative paths start from: the job's own, or the present one for a job
   * from a stream.
   */
  Path folder() {
    return file.filter(Files::isRegularFile)
        .filter(path -> !path.startsWith("/dev"))
        .map(Path::getParent)
        .orElse(Path.of(""));
  }
}
