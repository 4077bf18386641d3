package org.riemannstein.api.plugin;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;

/** A plugin's arguments, already checked against its parameters. The framework implements this. */
public interface Arguments {
  /** Returns the value of a parameter that is required or has a default. */
  default <T> T get(Parameter<T> parameter) {
    return find(parameter).orElseThrow();
  }

  /** Returns the value, unless an optional parameter was left out or a numeric one holds a word. */
  <T> Optional<T> find(Parameter<T> parameter);

  /** Returns the word that was given to a number with {@link Parameter#orWords}. */
  Optional<String> word(Parameter<?> parameter);

  /** Returns an exception to throw, which places the message at the parameter's line in the job. */
  InvalidInputException mistake(Parameter<?> parameter, String message);

  /**
   * Returns the installed plugins of a kind, such as {@code FunctionPlugin.class}, in order of
   * name.
   */
  default <P extends Plugin> List<P> installed(Class<P> kind) {
    return List.of();
  }

  /** Returns the folder to which the job's paths are relative. */
  default Path folder() {
    return Path.of("");
  }

  /** Records a file that the plugin depends on, so that no output replaces it. */
  default void dependOn(Path file) {}

  /** Adds a warning to the job's results. */
  void warn(Warning warning);

  /** Returns a list of numbers that must have the given length. */
  default double[] vector(Parameter<double[]> parameter, int length) {
    double[] vector = get(parameter);
    if (vector.length != length) {
      throw mistake(
          parameter, "has " + vector.length + " numbers; this manifold needs a list of " + length);
    }
    return vector;
  }

  /** Returns a matrix that must have the given shape. */
  default double[][] matrix(Parameter<double[][]> parameter, int rows, int columns) {
    double[][] matrix = get(parameter);
    if (matrix.length != rows || matrix[0].length != columns) {
      throw mistake(
          parameter,
          "is "
              + matrix.length
              + " x "
              + matrix[0].length
              + "; this manifold needs a "
              + rows
              + " x "
              + columns
              + " matrix, as "
              + rows
              + " rows of "
              + columns
              + " numbers");
    }
    return matrix;
  }
}
