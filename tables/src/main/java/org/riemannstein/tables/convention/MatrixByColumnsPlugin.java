package org.riemannstein.tables.convention;

import com.google.auto.service.AutoService;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
    int rows = shape.matrixRows();
    if (rows == 0) {
      return Optional.empty();
    }
    int across = shape.width() / rows;
    List<Column> columns = Collections.nCopies(shape.width(), Column.of("entry", Unit.NUMBER));
    int[] places =
        IntStream.range(0, shape.width()).map(i -> i % across * rows + i / across).toArray();
    return Optional.of(new Entrywise(columns, shape.matrices(), CellOrder.of(places)));
  }
}
