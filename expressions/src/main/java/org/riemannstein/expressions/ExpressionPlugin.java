package org.riemannstein.expressions;

import com.google.auto.service.AutoService;
import java.util.Map;
import java.util.Optional;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.DensityPlugin;
import org.riemannstein.api.plugin.FunctionPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.numerics.geometry.Periodicity;
import org.riemannstein.tables.DataTable;

/** A density written as an expression, perhaps summed over a table. */
@AutoService(DensityPlugin.class)
public final class ExpressionPlugin extends DensityPlugin {
  private static final Parameter<String> LOG =
      Parameter.text("log", "The log of the density, up to a constant.");
  private static final Parameter<Arguments> DATA =
      DataTable.parameter("data", "The table whose rows sum(...) runs over.");

  /** Declares the plugin. */
  public ExpressionPlugin() {
    super("expression", "A formula for the log density, differentiated automatically.", LOG, DATA);
  }

  @Override
  public Density create(Arguments arguments, Manifold manifold) {
    Optional<DataTable> data = arguments.find(DATA).map(DataTable::open);
    Expression expression = parse(arguments, manifold, data);
    DensityProgram program =
        data.map(table -> bind(expression, table, manifold, arguments))
            .orElseGet(() -> expression.bind(0, Map.of(), new double[0][]));
    Optional<String> fault = Periodicity.fault(manifold, program::value);
    if (fault.isPresent()) {
      throw arguments.mistake(LOG, fault.get());
    }
    return new ExpressionDensity(manifold, program, data.flatMap(DataTable::source));
  }

  private static Expression parse(
      Arguments arguments, Manifold manifold, Optional<DataTable> data) {
    try {
      return Expression.parseDensity(
          arguments.get(LOG),
          manifold,
          data.map(DataTable::columnNames),
          new Functions(arguments.installed(FunctionPlugin.class)));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          e.mistakes().stream()
              .flatMap(mistake -> arguments.mistake(LOG, mistake).mistakes().stream())
              .toList());
    }
  }

  private static DensityProgram bind(
      Expression expression, DataTable table, Manifold manifold, Arguments arguments) {
    DataTable.Rows rows = table.read(expression.usedColumns(), expression.rowWidth(), manifold);
    DensityProgram program = expression.bind(rows.count(), rows.columns(), rows.row());
    new LargeAngles(expression, rows, manifold).warning(table.file()).ifPresent(arguments::warn);
    return program;
  }
}
