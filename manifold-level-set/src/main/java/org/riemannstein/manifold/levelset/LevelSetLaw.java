package org.riemannstein.manifold.levelset;

import com.google.auto.service.AutoService;
import com.google.common.base.Splitter;
import java.util.List;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.law.Law;
import org.riemannstein.api.law.LawArgument;
import org.riemannstein.api.law.LawRequest;
import org.riemannstein.api.plugin.LawPlugin;
import org.riemannstein.expressions.Functions;
import org.riemannstein.expressions.functions.StandardFunctions;

/**
 * Puts a model's parameter on a level set. It may have no finite area, so this alone among laws is
 * not normalised.
 */
@AutoService(LawPlugin.class)
public final class LevelSetLaw extends LawPlugin {
  /** Declares it. */
  public LevelSetLaw() {
    super(
        "level_set",
        "The density 1 on the surface where equations in x1 to xn, parted by semicolons, hold."
            + " Shape it with target +=.",
        LawArgument.of("size", LawArgument.Kind.SIZE),
        LawArgument.of("equations", LawArgument.Kind.WORD),
        LawArgument.of("measure", LawArgument.Kind.WORD).optional());
  }

  @Override
  public Law create(LawRequest request) {
    int size = request.size("size");
    String measure = request.word("measure").orElse("area");
    if (size > LevelSetPlugin.MOST_VARIABLES || !List.of("area", "conditional").contains(measure)) {
      throw new InvalidInputException(
          "takes at most "
              + LevelSetPlugin.MOST_VARIABLES
              + " variables, and the measure \"area\" or \"conditional\"");
    }
    try {
      return Law.on(
          new LevelSet(
              Splitter.on(';').splitToList(request.word("equations").orElseThrow()),
              size,
              measure.equals("conditional"),
              new double[size],
              new Functions(List.of(new StandardFunctions()))),
          "0",
          (arguments, random) -> {
            throw new InvalidInputException(
                "level_set is no probability law, so it cannot be drawn from; simulate a model"
                    + " without it");
          });
    } catch (InvalidInputException e) {
      throw new InvalidInputException("has equations that " + e.mistakes().get(0));
    }
  }
}
