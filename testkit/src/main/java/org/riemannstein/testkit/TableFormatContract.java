package org.riemannstein.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.plugin.TableFormatPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.SuppliedPoints;
import org.riemannstein.api.table.TableFile;
import org.riemannstein.api.table.TableFormat;

/**
 * The tests of a {@link TableFormatPlugin}. They read files as a job does, so {@code
 * org.riemannstein:tables} must be on the tests' class path.
 */
public abstract class TableFormatContract {
  private static final int CUTS = 40;

  /** For subclasses. */
  protected TableFormatContract() {}

  /** Returns the plugin to test. */
  protected abstract TableFormatPlugin plugin();

  /**
   * Writes a sample, and any companion files, in an empty folder. It should have each kind of row
   * that is no data.
   */
  protected abstract Path sample(Path folder) throws IOException;

  /** Returns a manifold on which the sample's rows lie, with the default {@code as}. */
  protected abstract Manifold manifold();

  /** Returns the coordinates of the sample's points, for a job that names no columns. */
  protected abstract double[][] expected();

  /** The sample gives its points, and gives them again, as a run that reads it twice needs. */
  @Test
  public void readsItsSampleEachTime(@TempDir Path folder) throws IOException {
    SuppliedPoints points = open(sample(folder), plugin());
    double[][] expected = expected();
    for (int reading = 1; reading <= 2; reading++) {
      Points read = points.load(Set.of()).points();
      assertThat(read.count())
          .as("the number of rows in reading %d", reading)
          .isEqualTo(expected.length);
      for (int i = 0; i < expected.length; i++) {
        assertThat(manifold().coordinates().fromPoint(read.point(i)))
            .as("row %d", i + 1)
            .containsExactly(expected[i], within(1e-6));
      }
    }
  }

  /** A plugin that claimed a plain table would change the answers of every other job. */
  @Test
  public void leavesAPlainTableAlone(@TempDir Path folder) throws IOException {
    TableFormatPlugin plugin = plugin();
    TableFormatPlugin watched =
        new TableFormatPlugin(plugin.name(), plugin.summary()) {
          @Override
          public List<TableFormat> recognise(TableFile file) {
            assertThat(plugin.recognise(file)).as("the tables claimed in a plain file").isEmpty();
            return List.of();
          }
        };
    String row = " " + Doubles.join(" ", expected()[0]) + "\n";
    open(Files.writeString(folder.resolve("plain.txt"), "# a note\n" + row + row), watched);
  }

  /** A file that is cut short is read as far as it goes, or refused by its name. */
  @Test
  public void aDamagedFileIsRefusedClearly(@TempDir Path folder) throws IOException {
    Path file = sample(folder);
    byte[] whole = Files.readAllBytes(file);
    for (int cut = 0; cut < CUTS; cut++) {
      Files.write(file, Arrays.copyOf(whole, (int) ((long) whole.length * cut / CUTS)));
      Throwable refusal = catchThrowable(() -> open(file, plugin()).load(Set.of()));
      if (refusal != null) {
        assertThat(refusal)
            .isInstanceOf(InvalidInputException.class)
            .hasMessageContaining(file.toString());
      }
    }
  }

  private SuppliedPoints open(Path file, TableFormatPlugin plugin) {
    Arguments arguments = GivenArguments.of("file", List.of(file)).installing(plugin);
    SamplerPlugin reader =
        arguments.installed(SamplerPlugin.class).stream()
            .filter(sampler -> sampler.name().equals("file"))
            .findFirst()
            .orElseThrow(
                () -> new AssertionError("add org.riemannstein:tables to the tests' dependencies"));
    return reader.create(arguments, manifold()).as(SuppliedPoints.class).orElseThrow();
  }
}
