package org.riemannstein.orchestrator.command;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Spec;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.plugin.KernelPlugin;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.result.Discrepancy;
import org.riemannstein.api.result.GoodnessOfFit;
import org.riemannstein.api.result.Thinning;
import org.riemannstein.core.selection.Chosen;
import org.riemannstein.core.selection.Plugins;
import org.riemannstein.jobs.Job;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.numerics.sample.Spread;
import org.riemannstein.orchestrator.flow.Flow;
import org.riemannstein.orchestrator.flow.Target;
import org.riemannstein.orchestrator.run.BaseOutcome;
import org.riemannstein.orchestrator.run.Provenance;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.output.OutputFile;
import org.riemannstein.output.WeightsCsv;
import org.riemannstein.stein.SteinMatrix;
import org.riemannstein.stein.discrepancy.GreedyThinning;
import org.riemannstein.stein.discrepancy.WildBootstrap;
import org.riemannstein.stein.operator.OperatorField;
import org.riemannstein.stein.operator.SteinProblem;

/**
 * The commands {@code ksd}, {@code thin} and {@code test}, which need points and a Stein kernel but
 * no integrand.
 */
public final class Discrepancies {

  /** The list of rows must fit the heap, and the JSON. */
  private static final int MOST_PICKS = 10_000_000;

  /** Its slow decay lets the discrepancy see points that have strayed far. */
  private static final Spec DEFAULT_KERNEL = Spec.of("inverse-multiquadric");

  /** Spreads that differ by more than this factor get a scale each. */
  private static final double UNEQUAL = 10;

  private final Session session;
  private final Target target;
  private final PointRows rows;
  private final Sample sample;
  private final Engine engine;
  private final Chosen<Kernel> kernel;
  private final Chosen<Estimator> estimator;
  private final Supplier<Problem> problem;

  /** Reads the job and its points. */
  public Discrepancies(Flow flow, Session session) {
    this.session = session;
    target = flow.open(session);
    Job job = session.job();
    Plugins plugins = session.plugins();
    session.prepareLoops(job.goal().count());
    rows = flow.place(target, job.goal().count(), job.seed());
    session.prepareLoops(rows.points().count());
    Sample distinct = target.sample(rows.points(), List.of(job.method()));
    sample = distinct;
    engine = session.engine(rows.points().count());
    kernel =
        job.method()
            .kernel()
            .orElseGet(
                () ->
                    plugins.kernel(
                        job.manifold().has(Triangulated.class)
                            ? Spec.of("intrinsic-matern")
                            : DEFAULT_KERNEL.with(
                                KernelPlugin.SCALE.name(), defaultScale(distinct))));
    estimator = job.method().estimator().orElseGet(() -> plugins.estimator(Spec.of("stein")));
    problem =
        () ->
            new SteinProblem(
                new OperatorField(sample, estimator.product().operator()),
                kernel.product(),
                List.of(),
                engine);
  }

  /**
   * Returns one scale, or one for each group of axes where a single one would not see the narrow
   * axes.
   */
  private static Object defaultScale(Sample sample) {
    double[] each = Spread.byGroup(sample);
    return Doubles.max(each) > UNEQUAL * Doubles.min(each)
        ? each
        : Spread.median(sample, axis -> true);
  }

  private <T> T timed(Function<Problem, T> work) {
    return session.timed("estimate", () -> work.apply(problem.get()));
  }

  private Provenance finish() {
    return target.finish(
        sample,
        () -> engine,
        () ->
            ImmutableMap.of(
                "kernel", kernel.spec().toMap(), "estimator", estimator.spec().toMap()));
  }

  /** Measures the points with equal weights. */
  public Discrepancy ksd() {
    double ksd =
        timed(posed -> new SteinMatrix(posed).discrepancy(SteinMatrix.equalWeights(posed)));
    return new Measured(finish(), finite(ksd));
  }

  /** Picks so many points. */
  public Thinning thin(int count) {
    if (count < 1 || count > MOST_PICKS) {
      throw new InvalidInputException(
          "thin needs a count from 1 to " + MOST_PICKS + ", not " + count);
    }
    int[] chosen = timed(posed -> GreedyThinning.choose(posed, count, session.workers()));
    double[] shares = new double[sample.size()];
    Arrays.stream(chosen).forEach(point -> shares[point] += 1.0 / count);
    double ksd = timed(posed -> new SteinMatrix(posed).discrepancy(shares));
    int[] firstRows = IntStream.range(0, sample.size()).map(sample::firstRow).toArray();
    return new Thinned(
        finish(),
        Arrays.stream(chosen).mapToObj(point -> rows.rowOfPoint()[firstRows[point]] + 1).toList(),
        finite(ksd),
        Indices.scatter(shares, firstRows, rows.points().count()),
        rows);
  }

  /** Tests whether the points come from the density. */
  public GoodnessOfFit test() {
    WildBootstrap test =
        timed(posed -> WildBootstrap.of(posed, sample.points(), session.job().seed()));
    if (test.flipRate() < 0.5 && test.flipRate() * sample.points().count() < 4) {
      session.warn(
          WarningCode.CHAIN_NOT_MIXED.warning(
              "the points are so correlated that the test has little power; run the chain longer,"
                  + " or shuffle rows that are independent but sorted"));
    }
    return new Tested(finish(), finite(test.ksd()), test.pValue());
  }

  private static double finite(double ksd) {
    if (!Double.isFinite(ksd)) {
      throw new InvalidInputException(
          "the Stein kernel overflows; choose a kernel scale near the distances between the"
              + " points");
    }
    return ksd;
  }

  private static class Measured extends BaseOutcome implements Discrepancy {
    private final double ksd;

    Measured(Provenance provenance, double ksd) {
      super(provenance);
      this.ksd = ksd;
    }

    @Override
    public final double ksd() {
      return ksd;
    }

    @Override
    protected Map<String, Object> fields() {
      return Map.of("ksd", ksd);
    }
  }

  private static final class Tested extends Measured implements GoodnessOfFit {
    private final double pValue;

    Tested(Provenance provenance, double ksd, double pValue) {
      super(provenance, ksd);
      this.pValue = pValue;
    }

    @Override
    public double pValue() {
      return pValue;
    }

    @Override
    protected Map<String, Object> fields() {
      return ImmutableMap.of("pValue", pValue, "ksd", ksd());
    }
  }

  private static final class Thinned extends Measured implements Thinning {
    private final List<Integer> rows;
    private final double[] weights;
    private final PointRows input;

    Thinned(
        Provenance provenance, List<Integer> rows, double ksd, double[] weights, PointRows input) {
      super(provenance, ksd);
      this.rows = rows;
      this.weights = weights;
      this.input = input;
    }

    @Override
    public List<Integer> rows() {
      return rows;
    }

    @Override
    public double[] weights() {
      return weights.clone();
    }

    @Override
    public void writeWeights(Path file) {
      OutputFile.checked(file, inputs())
          .write(writer -> WeightsCsv.write(manifold(), input, Map.of("thinned", weights), writer));
    }

    @Override
    protected Map<String, Object> fields() {
      return ImmutableMap.of("rows", rows, "ksd", ksd());
    }
  }
}
