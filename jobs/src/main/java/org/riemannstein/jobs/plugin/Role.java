package org.riemannstein.jobs.plugin;

import java.util.List;
import java.util.Optional;
import org.riemannstein.api.RiemannSteinException;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.Emulator;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.formula.NumberFunction;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.law.Law;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.plugin.DensityPlugin;
import org.riemannstein.api.plugin.EmulatorPlugin;
import org.riemannstein.api.plugin.EstimatorPlugin;
import org.riemannstein.api.plugin.FunctionPlugin;
import org.riemannstein.api.plugin.KernelPlugin;
import org.riemannstein.api.plugin.LawPlugin;
import org.riemannstein.api.plugin.LinearAlgebraPlugin;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.api.plugin.MethodPlugin;
import org.riemannstein.api.plugin.PanelPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.plugin.Plugin;
import org.riemannstein.api.plugin.QueryPlugin;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.plugin.TableFormatPlugin;
import org.riemannstein.api.points.Sampler;
import org.riemannstein.api.query.QueryAnswer;
import org.riemannstein.api.result.Panel;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.TableFormat;

/**
 * A place in a job that a plugin can fill.
 *
 * @param key the job's key
 * @param service the plugins' class
 * @param contract what they create
 * @param <P> the plugins' class
 * @param <T> what they create
 */
public record Role<P extends Plugin, T>(String key, Class<P> service, Class<T> contract) {
  /** The space. */
  public static final Role<ManifoldPlugin, Manifold> MANIFOLD =
      new Role<>("manifold", ManifoldPlugin.class, Manifold.class);

  /** The target. */
  public static final Role<DensityPlugin, Density> DENSITY =
      new Role<>("density", DensityPlugin.class, Density.class);

  /** The points. */
  public static final Role<SamplerPlugin, Sampler> POINTS =
      new Role<>("points", SamplerPlugin.class, Sampler.class);

  /** The kernel. */
  public static final Role<KernelPlugin, Kernel> KERNEL =
      new Role<>("kernel", KernelPlugin.class, Kernel.class);

  /** The estimator. */
  public static final Role<EstimatorPlugin, Estimator> ESTIMATOR =
      new Role<>("estimator", EstimatorPlugin.class, Estimator.class);

  /** Filled by the framework, not by a job. */
  public static final Role<LinearAlgebraPlugin, LinearAlgebra> LINEAR_ALGEBRA =
      new Role<>("linear-algebra", LinearAlgebraPlugin.class, LinearAlgebra.class);

  /** Filled by a table's {@code as}. */
  public static final Role<ConventionPlugin, Convention> CONVENTION =
      new Role<>("convention", ConventionPlugin.class, Convention.class);

  /** Chosen by a file's content. */
  public static final Role<TableFormatPlugin, TableFormat> TABLE_FORMAT =
      new Role<>("table-format", TableFormatPlugin.class, TableFormat.class);

  /** Shown in every report. */
  public static final Role<PanelPlugin, Panel> PANEL =
      new Role<>("panel", PanelPlugin.class, Panel.class);

  /** Called by formulas. */
  public static final Role<FunctionPlugin, NumberFunction> FUNCTIONS =
      new Role<>("functions", FunctionPlugin.class, NumberFunction.class);

  /** Named by a job's {@code method}. */
  public static final Role<MethodPlugin, Integrator> METHOD =
      new Role<>("method", MethodPlugin.class, Integrator.class);

  /** Named by a job's {@code emulator}. */
  public static final Role<EmulatorPlugin, Emulator> EMULATOR =
      new Role<>("emulator", EmulatorPlugin.class, Emulator.class);

  /** Asked by every summary. */
  public static final Role<QueryPlugin, QueryAnswer> QUERY =
      new Role<>("query", QueryPlugin.class, QueryAnswer.class);

  /** Named on the right of a model's ~. */
  public static final Role<LawPlugin, Law> LAW = new Role<>("law", LawPlugin.class, Law.class);

  /** The roles that a job names. */
  public static final List<Role<?, ?>> IN_JOB =
      List.of(MANIFOLD, DENSITY, POINTS, KERNEL, ESTIMATOR);

  /** Every role. */
  public static final List<Role<?, ?>> ALL =
      List.of(
          MANIFOLD,
          DENSITY,
          POINTS,
          KERNEL,
          ESTIMATOR,
          METHOD,
          EMULATOR,
          QUERY,
          LAW,
          CONVENTION,
          TABLE_FORMAT,
          PANEL,
          FUNCTIONS,
          LINEAR_ALGEBRA);

  /** Returns the role of a parameter's nested or named plugins. */
  public static Role<?, ?> nestedIn(Parameter<?> parameter) {
    boolean named = parameter.kind() == Parameter.Kind.PLUGIN_NAME;
    return (named ? ALL : IN_JOB)
        .stream()
            .filter(
                role ->
                    parameter.contract().equals(Optional.of(named ? role.service : role.contract)))
            .findFirst()
            .orElseThrow(
                () ->
                    new RiemannSteinException(
                        "the parameter '"
                            + parameter.name()
                            + "' nests something that no plugin provides"));
  }
}
