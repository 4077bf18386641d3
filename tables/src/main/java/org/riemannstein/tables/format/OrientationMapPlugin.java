package org.riemannstein.tables.format;

import com.google.auto.service.AutoService;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.plugin.TableFormatPlugin;
import org.riemannstein.api.table.TableFile;
import org.riemannstein.api.table.TableFormat;
import org.riemannstein.api.table.Unit;

/** EBSD files, whose format fixes the columns and the unit of the Euler angles. */
@AutoService(TableFormatPlugin.class)
public final class OrientationMapPlugin extends TableFormatPlugin {

  private static final Pattern EDAX =
      Pattern.compile("#\\s*(TEM_PIXperUM|x-star|NCOLS_ODD|GRID:\\s*(Hex|Sqr)Grid)");
  private static final Pattern CTF_HEADER = Pattern.compile("(?i)\\s*Phase\\W+X\\W+Y\\W.*Euler1");
  private static final List<String> ANG_NAMES =
      List.of("phi1", "Phi", "phi2", "x", "y", "iq", "ci", "phase", "sem", "fit");

  /** EDAX writes 4π, rounded, for each angle of a point that it could not index. */
  private static final double UNINDEXED = 4 * Math.PI;

  private static final double ROUNDING = 0.01;

  /** Declares the plugin. */
  public OrientationMapPlugin() {
    super(
        "ebsd",
        "EDAX's .ang and Oxford's .ctf orientation maps, without the points that were not"
            + " indexed.");
  }

  /** An extension alone is weak evidence. */
  @Override
  public boolean isFallback() {
    return true;
  }

  @Override
  public List<TableFormat> recognise(TableFile file) {
    List<String> head = file.head();
    int header = Iterables.indexOf(head, line -> CTF_HEADER.matcher(line).lookingAt());
    String first = file.firstRow();
    boolean isMixed =
        head.stream().filter(line -> line.matches("#\\s*Phase\\s+\\d+\\s*")).count() > 1
            || head.stream().anyMatch(line -> line.matches("Phases\\W+([2-9]|\\d\\d)\\W*"));
    if (header >= 0
        && (first.equals(head.get(header))
            || first.contains("Channel Text File")
            || file.hasExtension(".ctf"))) {
      return List.of(
          new EulerAngles(
              List.of("Euler1", "Euler2", "Euler3"), Unit.DEGREES, header + 1, isMixed));
    }
    boolean edax =
        head.stream().takeWhile(file::isComment).anyMatch(line -> EDAX.matcher(line).lookingAt());
    return edax || file.hasExtension(".ang")
        ? List.of(new EulerAngles(ANG_NAMES.subList(0, 3), Unit.RADIANS, 1, isMixed))
        : List.of();
  }

  /**
   * EDAX writes radians and no header, and a negative confidence for a point that it lost. Oxford
   * writes degrees, and phase 0 for a point that it could not index.
   */
  private record EulerAngles(List<String> angles, Unit unit, int firstLine, boolean isMixed)
      implements TableFormat {
    @Override
    public Optional<Warning> doubtOfPooling() {
      return Optional.of(
              WarningCode.POOLED_PHASES.warning(
                  "the map declares several phases, whose orientations are pooled; choose one, as"
                      + " with where: {phase: 1}"))
          .filter(any -> isMixed);
    }

    @Override
    public Section section() {
      return new Section("", List.of(), firstLine, Integer.MAX_VALUE);
    }

    @Override
    public List<String> names(int width) {
      return IntStream.range(0, width)
          .mapToObj(i -> i < ANG_NAMES.size() ? ANG_NAMES.get(i) : "")
          .toList();
    }

    @Override
    public List<Integer> variables(List<String> names) {
      return angles.stream()
          .map(angle -> Iterables.indexOf(names, name -> name.strip().equalsIgnoreCase(angle)))
          .filter(column -> column >= 0)
          .toList();
    }

    @Override
    public RowFilter filter(List<String> names) {
      List<Integer> columns = variables(names);
      int confidence = names.indexOf("ci");
      return new RowFilter() {
        @Override
        public boolean isMissing(IntToDoubleFunction row, int column) {
          return columns.contains(column)
              && (unit == Unit.RADIANS
                  ? Math.abs(row.applyAsDouble(column) - UNINDEXED) < ROUNDING
                      || (confidence >= 0 && row.applyAsDouble(confidence) < 0)
                  : row.applyAsDouble(0) == 0);
        }
      };
    }
  }
}
