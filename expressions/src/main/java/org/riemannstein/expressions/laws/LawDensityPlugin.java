package org.riemannstein.expressions.laws;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.DensityPlugin;
import org.riemannstein.api.plugin.FunctionPlugin;
import org.riemannstein.api.plugin.LawPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.expressions.DensityProgram;
import org.riemannstein.expressions.ExpressionDensity;
import org.riemannstein.expressions.FormulaEvaluator;
import org.riemannstein.expressions.Functions;
import org.riemannstein.expressions.arrays.Broadcasting;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Lowering;
import org.riemannstein.expressions.graph.Vertex;
import org.riemannstein.expressions.syntax.Mistakes;
import org.riemannstein.expressions.syntax.Parser;
import org.riemannstein.numerics.simd.Simd;

/** Any law with fixed arguments as a density. */
@AutoService(DensityPlugin.class)
public final class LawDensityPlugin extends DensityPlugin {
  private static final Parameter<String> LAW =
      Parameter.text("law", "A law as a model writes it, such as watson([0, 0, 1], 5).");

  /** Declares the plugin. */
  public LawDensityPlugin() {
    super("law", "A normalised law of the manifold's coordinates.", LAW);
  }

  @Override
  public Density create(Arguments arguments, Manifold manifold) {
    Broadcasting layout = new Broadcasting(Graph.asWritten(), false);
    Functions functions = new Functions(arguments.installed(FunctionPlugin.class));
    Mistakes mistakes = new Mistakes();
    Distribution law;
    try {
      Optional<Distribution> read =
          new Laws(
                  arguments.installed(LawPlugin.class),
                  layout,
                  functions,
                  new FormulaEvaluator(layout, name -> Optional.empty(), functions, mistakes))
              .read(Parser.formula(arguments.get(LAW)));
      mistakes.throwIfAny();
      law = read.orElseThrow();
    } catch (InvalidInputException e) {
      throw arguments.mistake(LAW, e.mistakes().get(0));
    }
    int size = manifold.coordinates().names().size();
    if (law.rows() != Tensor.SINGLE
        || law.support().shape().stream().reduce(1, (a, b) -> a * b) != size) {
      throw arguments.mistake(
          LAW,
          "is not a law of the "
              + size
              + " coordinates of "
              + manifold
              + "; choose the law's own manifold");
    }
    List<Vertex> point = IntStream.range(0, size).mapToObj(layout.graph()::input).toList();
    double[] fixed =
        law.arguments().stream().mapToDouble(argument -> Lowering.valuesOf(argument)[0]).toArray();
    ExpressionDensity density =
        new ExpressionDensity(
            manifold,
            new DensityProgram(law.boundedLogDensity(layout.graph(), point), Simd.plain()),
            Optional.empty());
    return density.withDraws(
        random ->
            ExactDraws.byRejection(
                () -> manifold.coordinates().toPoint(law.draw(fixed, random)),
                trial ->
                    Vectors.isFinite(trial) && manifold.contains(trial)
                        ? 0
                        : Double.NEGATIVE_INFINITY,
                random));
  }
}
