package org.riemannstein.report.internal;

import com.google.auto.service.AutoService;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.CosineSeries;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.ProductSpace;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.plugin.PanelPlugin;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Panel;
import org.riemannstein.api.result.Panel.Plot;
import org.riemannstein.api.result.Summary;
import org.riemannstein.report.internal.NumberFigures.Variable;

/** Offers the plots of a posterior, where the outcome has one to draw from. */
@AutoService(PanelPlugin.class)
public final class PosteriorPlots extends PanelPlugin {
  private static final int DRAWS = 20_000;

  /** Bounds the memory that draws take in many dimensions. */
  private static final int MOST_NUMBERS = 2_000_000;

  /** Declares the plugin. */
  public PosteriorPlots() {
    super("posterior", "Maps, stereonets, pole figures and marginals of the posterior.");
  }

  @Override
  public List<Panel> panels(Outcome outcome) {
    int count = Math.min(DRAWS, 1 + MOST_NUMBERS / outcome.manifold().ambientDimension());
    Optional<double[][]> draws;
    try {
      draws = outcome.posterior().map(posterior -> posterior.draws(count));
    } catch (InvalidInputException nothingToDrawFrom) {
      return List.of();
    }
    return draws.isEmpty()
        ? List.of()
        : List.copyOf(new PosteriorFigures(outcome, draws.get()).all());
  }

  /** Chooses the pictures of a posterior, factor by factor. */
  private static final class PosteriorFigures {

    private static final int MOST_CURVED = 4;
    private static final double USUAL_LEVEL = 0.95;

    /** A costlier density would take over a few seconds on a map's cells. */
    private static final double MOST_COST = 50_000;

    private static final int SWEEP = 512;

    /** An angle that spans fewer degrees is hard to see on the whole square. */
    private static final double NARROW = 90;

    private final Outcome outcome;
    private final Manifold manifold;
    private final double level;
    private final List<double[]> draws;
    private final List<Plot> figures = new ArrayList<>();
    private final List<Variable> numbers = new ArrayList<>();
    private int curved;

    PosteriorFigures(Outcome outcome, double[][] draws) {
      this.outcome = outcome;
      this.draws = Arrays.asList(draws);
      manifold = outcome.manifold();
      level = outcome instanceof Summary summary ? summary.level() : USUAL_LEVEL;
    }

    List<Plot> all() {
      addFactor(manifold, "", 0);
      for (int i = 0; i < numbers.size(); i++) {
        figures.add(NumberFigures.marginal("posterior-marginal-" + (i + 1), numbers.get(i), level));
      }
      boolean whole = manifold.dimension() == 2 && manifold.coordinates().names().size() == 2;
      Optional<Function<List<double[]>, double[]>> known =
          whole ? logDensity(manifold) : Optional.empty();
      for (int second = 1; second < Math.min(NumberFigures.MOST_PAIRED, numbers.size()); second++) {
        for (int first = 0; first < second; first++) {
          String name = "posterior-pair-" + (first + 1) + "-" + (second + 1);
          figures.add(
              NumberFigures.pair(name, numbers.get(first), numbers.get(second), known, level));
        }
      }
      if (numbers.size() > 2) {
        figures.add(FieldFigures.corner(numbers.subList(0, Math.min(6, numbers.size())), level));
      }
      if (outcome instanceof Summary summary) {
        FieldFigures.intervals(summary).ifPresent(figures::add);
        FieldFigures.stereonet(summary).ifPresent(plot -> figures.add(0, plot));
      }
      return figures;
    }

    /** Takes the index of the factor's first coordinate. */
    private void addFactor(Manifold factor, String name, int first) {
      int size = factor.coordinates().names().size();
      boolean twoAngles = size == 2 && Notation.isTorus(factor);
      Optional<ProductSpace> product = factor.as(ProductSpace.class);
      if (product.isPresent() && !twoAngles) {
        int offset = first;
        for (Map.Entry<String, Factor> part : product.get().factors().entrySet()) {
          addFactor(part.getValue().manifold(), part.getKey(), offset);
          offset += part.getValue().manifold().coordinates().names().size();
        }
      } else if (curved < MOST_CURVED
          && (twoAngles || Notation.isGlobe(factor) || isRotations(factor))) {
        addCurved(factor, name, first);
      } else if (factor.has(CosineSeries.class) || factor.has(Triangulated.class)) {
        // These have pictures of their own.
        return;
      } else if (factor.has(UnitSphere.class) && size == 2) {
        double[] angles =
            draws.stream().mapToDouble(draw -> Math.atan2(draw[first + 1], draw[first])).toArray();
        addNumber(Variable.angle("the angle" + (name.isEmpty() ? "" : " of " + name), angles));
      } else {
        IntStream.range(first, first + size)
            .takeWhile(index -> numbers.size() < NumberFigures.MOST_MARGINALS)
            .forEach(index -> addNumber(variable(index)));
      }
    }

    private static boolean isRotations(Manifold factor) {
      MatrixSpace space = factor.as(MatrixSpace.class).orElse(null);
      boolean isSquare = space != null && space.rows() == 3 && space.columns() == 3;
      return isSquare && factor.isCompact() && factor.dimension() == 3;
    }

    private void addCurved(Manifold factor, String name, int first) {
      curved++;
      Coordinates coordinates = factor.coordinates();
      int end = first + coordinates.names().size();
      Optional<Summary.Region> region =
          outcome instanceof Summary summary
              ? Optional.ofNullable(summary.factors().get(name.isEmpty() ? "x" : name))
              : Optional.empty();
      Notation notation =
          region
              .map(own -> new Notation(outcome, own))
              .orElseGet(() -> new Notation(outcome, factor));
      RegionLayer cloud =
          new RegionLayer(
              draws.stream().map(draw -> Arrays.copyOfRange(draw, first, end)).toList(),
              Notation.isTorus(factor) && outcome.density().isEmpty()
                  ? IntStream.range(0, draws.size() / 20)
                      .mapToObj(i -> draws.get(20 * i))
                      .map(draw -> Arrays.copyOfRange(draw, first, end))
                      .toList()
                  : notation.data().stream().map(coordinates::fromPoint).toList(),
              logDensity(factor).or(() -> region.flatMap(PosteriorFigures::marginal)),
              level);
      String file = curved == 1 ? "posterior-" : "posterior-" + curved + "-";
      String subject = name.isEmpty() ? "The posterior" : "The posterior of " + name;
      SphereFigures maps = new SphereFigures(file, subject, notation);
      Optional<Symmetry> symmetry = factor.as(Symmetry.class);
      if (isRotations(factor) && notation.hasColumn("rake")) {
        figures.add(
            FieldFigures.beachball(
                file + "beachball",
                subject,
                cloud,
                region.map(Summary.Region::centre).orElse(cloud.draws().get(0))));
      } else if (isRotations(factor)) {
        figures.addAll(maps.rotations(cloud, symmetry.orElse(point -> List.of(point))));
      } else if (Notation.isGlobe(factor)) {
        figures.addAll(
            symmetry.map(axial -> maps.axes(cloud, axial)).orElseGet(() -> maps.directions(cloud)));
      } else {
        List<String> names = manifold.coordinates().names().subList(first, end);
        figures.add(NumberFigures.ramachandran(file + "ramachandran", subject, names, cloud));
        Variable phi = variable(first);
        Variable psi = variable(first + 1);
        if (phi.range(level).length() < NARROW && psi.range(level).length() < NARROW) {
          figures.add(NumberFigures.pair(file + "angles", phi, psi, cloud.logDensity(), level));
        }
      }
    }

    /** A marginal from too few conditions is lumpier than smoothed draws. */
    private static Optional<Function<List<double[]>, double[]>> marginal(Summary.Region region) {
      return region
          .map()
          .filter(
              map -> {
                Figure area = map.area(USUAL_LEVEL);
                return area.margin() < 0.1 * area.value();
              })
          .map(
              map ->
                  places -> {
                    double[] logs = new double[places.size()];
                    Arrays.fill(logs, Double.NEGATIVE_INFINITY);
                    int[] valid =
                        IntStream.range(0, logs.length)
                            .filter(i -> Vectors.isFinite(places.get(i)))
                            .toArray();
                    double[] densities =
                        map.densities(Arrays.stream(valid).mapToObj(places::get).toList());
                    IntStream.range(0, valid.length)
                        .forEach(k -> logs[valid[k]] = Math.log(densities[k]));
                    return logs;
                  });
    }

    private Variable variable(int index) {
      String name = manifold.coordinates().names().get(index);
      double[] values = draws.stream().mapToDouble(draw -> draw[index]).toArray();
      return manifold.coordinates().isAngle(index)
          ? Variable.angle(name, values)
          : new Variable(name, values, 1);
    }

    /** Leaves out a constant, and a copy of an earlier variable such as a symmetric matrix has. */
    private void addNumber(Variable variable) {
      double[] values = variable.values();
      if (numbers.size() < NumberFigures.MOST_MARGINALS
          && Vectors.isFinite(values)
          && Doubles.min(values) < Doubles.max(values)
          && numbers.stream()
              .noneMatch(
                  other ->
                      Vectors.squaredDistance(other.values(), values)
                          <= 1e-28 * Vectors.dot(values, values))) {
        numbers.add(variable);
      }
    }

    /**
     * Returns the log density in coordinates, where a factor is the whole surface and its density
     * is cheap.
     */
    private Optional<Function<List<double[]>, double[]>> logDensity(Manifold factor) {
      if (manifold.dimension() != 2 || factor.dimension() != 2) {
        return Optional.empty();
      }
      Optional<CheapDensity> cheap = outcome.density().flatMap(own -> own.as(CheapDensity.class));
      return cheap.filter(own -> own.cost() <= MOST_COST).map(own -> places -> sweep(own, places));
    }

    private double[] sweep(CheapDensity density, List<double[]> places) {
      Coordinates coordinates = manifold.coordinates();
      List<double[]> points = places.stream().map(coordinates::toPoint).toList();
      double[] logs = new double[points.size()];
      Arrays.fill(logs, Double.NEGATIVE_INFINITY);
      List<Integer> valid =
          IntStream.range(0, logs.length)
              .filter(i -> Vectors.isFinite(points.get(i)) && manifold.contains(points.get(i)))
              .boxed()
              .toList();
      for (List<Integer> batch : Lists.partition(valid, SWEEP)) {
        RunInterruptedException.throwIfInterrupted();
        double[] values = density.sweep(batch.stream().map(points::get).toList());
        for (int i = 0; i < values.length; i++) {
          logs[batch.get(i)] = values[i] - coordinates.logJacobian(points.get(batch.get(i)));
        }
      }
      return logs;
    }
  }
}
