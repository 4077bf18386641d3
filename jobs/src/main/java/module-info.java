/** Finds the plugins and reads jobs. Only rstein's own modules see it. */
@SuppressWarnings("module")
module org.riemannstein.jobs {
  requires transitive org.riemannstein.api;
  requires org.riemannstein.core;
  requires org.riemannstein.expressions;
  requires org.riemannstein.modelling;
  requires org.riemannstein.numerics;
  requires org.riemannstein.tables;
  requires com.google.common;
  requires org.snakeyaml.engine.v2;

  exports org.riemannstein.jobs to
      org.riemannstein;
  exports org.riemannstein.jobs.plugin to
      org.riemannstein;

  uses org.riemannstein.api.plugin.ConventionPlugin;
  uses org.riemannstein.api.plugin.DensityPlugin;
  uses org.riemannstein.api.plugin.FunctionPlugin;
  uses org.riemannstein.api.plugin.EstimatorPlugin;
  uses org.riemannstein.api.plugin.KernelPlugin;
  uses org.riemannstein.api.plugin.LinearAlgebraPlugin;
  uses org.riemannstein.api.plugin.ManifoldPlugin;
  uses org.riemannstein.api.plugin.LawPlugin;
  uses org.riemannstein.api.plugin.MethodPlugin;
  uses org.riemannstein.api.plugin.EmulatorPlugin;
  uses org.riemannstein.api.plugin.QueryPlugin;
  uses org.riemannstein.api.plugin.PanelPlugin;
  uses org.riemannstein.api.plugin.SamplerPlugin;
  uses org.riemannstein.api.plugin.TableFormatPlugin;
}
