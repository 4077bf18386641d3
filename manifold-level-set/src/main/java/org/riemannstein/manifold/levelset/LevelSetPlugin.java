package org.riemannstein.manifold.levelset;

import com.google.auto.service.AutoService;
import java.util.List;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.FunctionPlugin;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.expressions.Functions;

/** Provides the manifold {@code level-set}. */
@AutoService(ManifoldPlugin.class)
public final class LevelSetPlugin extends ManifoldPlugin {
  static final int MOST_VARIABLES = 200;

  private static final Parameter<Integer> SIZE =
      Parameter.integer("size", "The number of variables, x1 to xn.")
          .atLeast(2)
          .atMost(MOST_VARIABLES);
  private static final Parameter<List<String>> EQUATIONS =
      Parameter.texts("equations", "Formulas that are 0 on the surface.");
  private static final Parameter<String> MEASURE =
      Parameter.word(
          "measure",
          "Whether the density is of the surface's area, or is conditioned on the equations.",
          "area",
          "conditional");
  private static final Parameter<double[]> START =
      Parameter.numbers("start", "A place near the surface, if that lies far from the origin.")
          .optional();

  /** Declares it. */
  public LevelSetPlugin() {
    super(
        "level-set", "The surface on which some equations hold.", SIZE, EQUATIONS, MEASURE, START);
  }

  @Override
  public Manifold create(Arguments arguments) {
    int size = arguments.get(SIZE);
    double[] start =
        arguments.find(START).isPresent() ? arguments.vector(START, size) : new double[size];
    try {
      return new LevelSet(
          arguments.get(EQUATIONS),
          size,
          arguments.get(MEASURE).equals("conditional"),
          start,
          new Functions(arguments.installed(FunctionPlugin.class)));
    } catch (InvalidInputException e) {
      throw arguments.mistake(EQUATIONS, e.mistakes().get(0));
    }
  }
}
