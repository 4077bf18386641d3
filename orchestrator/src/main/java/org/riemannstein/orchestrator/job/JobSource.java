package org.riemannstein.orchestrator.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A job before it is checked.
 *
 * @param root its keys and values
 * @param file where it was read from, if anywhere
 */
public record JobSource(Node root, Optional<Path> file) {
  /** Returns a copy with one value replaced. */
  public JobSource with(List<String> path, Node value) {
    return new JobSource(root.with(path, value), file);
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
