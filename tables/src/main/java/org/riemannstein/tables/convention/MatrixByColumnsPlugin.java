package org.riemannstein.tables.convention;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.RowShape;
import org.riemannstein.api.table.Unit;

/** A matrix as R and Fortran store it. */
@AutoService(ConventionPlugin.class)
public final class MatrixByColumnsPlugin extends ConventionPlugin {
  /** Declares the plugin. */
  public MatrixByColumnsPlugin() {
    super(
        "matrix-by-columns",
        "A matrix column by column, as R stores it. Its scores are stored so too.");
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.has(MatrixSpace.class);
  }

  @Override
  public Optional<Convention> create(RowShape shape) {
    return shape.matrixRows() > 0
        ? Optional.of(
            new ByColumns(
                shape.matrixRows(),
                Collections.nCopies(shape.width(), Column.of("entry", Unit.NUMBER))))
        : Optional.empty();
  }

  private record ByColumns(int rows, List<Column> columns) implements Convention {
    @Override
    public double[] toCoordinates(double[] cells) {
      int across = cells.length / rows;
      double[] matrix = new double[cells.length];
      Arrays.setAll(matrix, i -> cells[i % across * rows + i / across]);
      return matrix;
    }

    @Override
    public double[] toGradient(double[] cells) {
      return toCoordinates(cells);
    }
  }
}
