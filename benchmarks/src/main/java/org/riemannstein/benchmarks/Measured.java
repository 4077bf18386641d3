package org.riemannstein.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One finished process: its wall time, peak resident memory and JSON output. */
record Measured(double seconds, double megabytes, JsonNode json) {
  /** Runs the same method in NumPy. */
  static Measured baseline(int points) {
    return of(List.of(python(), "benchmarks/numpy_baseline.py", String.valueOf(points)), "");
  }

  static Measured rstein(String command, String job, String javaOptions) {
    try {
      Path file = Files.writeString(Files.createTempFile("rstein", ".yaml"), job);
      try {
        return of(List.of("bin/rstein", command, file.toString(), "--json"), javaOptions);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Measured of(List<String> command, String javaOptions) {
    try {
      File output = File.createTempFile("rstein", ".json");
      output.deleteOnExit();
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .redirectOutput(output)
              .redirectError(ProcessBuilder.Redirect.INHERIT);
      builder.environment().put("JAVA_OPTS", javaOptions);
      long start = System.nanoTime();
      Process process = builder.start();
      double megabytes = 0;
      while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
        megabytes = Math.max(megabytes, peakMegabytes(process));
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      if (process.exitValue() != 0) {
        throw new IllegalStateException(command + " exited with " + process.exitValue());
      }
      return new Measured(seconds, megabytes, new ObjectMapper().readTree(output));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns the seconds that a command takes, and drops its output. */
  static double timed(Object... words) {
    List<String> command = Arrays.stream(words).map(Object::toString).toList();
    try {
      long start = System.nanoTime();
      int status =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor();
      if (status != 0) {
        throw new IllegalStateException(command + " exited with " + status);
      }
      return (System.nanoTime() - start) / 1e9;
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Reads Linux's high-water mark; elsewhere, or once the process has gone, gives 0. */
  private static double peakMegabytes(Process process) {
    try {
      Matcher peak =
          Pattern.compile("VmHWM:\\s*(\\d+)")
              .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      return peak.find() ? Long.parseLong(peak.group(1)) * 1024 / 1e6 : 0;
    } catch (IOException e) {
      return 0;
    }
  }

  double at(String... pointers) {
    return Arrays.stream(pointers)
        .mapToDouble(pointer -> json.requiredAt(pointer).asDouble())
        .sum();
  }

  static String python() {
    return System.getenv().getOrDefault("PYTHON", "python3");
  }
}
