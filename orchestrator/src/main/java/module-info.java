/** The {@link org.riemannstein.RiemannStein} entry point and its Guice module. */
@SuppressWarnings({"module", "requires-automatic", "requires-transitive-automatic"})
module org.riemannstein {
  requires transitive org.riemannstein.api;
  requires transitive com.google.guice;
  requires org.riemannstein.core;
  requires org.riemannstein.numerics;
  requires org.riemannstein.stein;
  requires org.riemannstein.emulators;
  requires org.riemannstein.estimators;
  requires org.riemannstein.integrators;
  requires org.riemannstein.summaries;
  requires org.riemannstein.expressions;
  requires org.riemannstein.output;
  requires org.riemannstein.tables;
  requires com.google.common;
  requires jakarta.inject;
  requires java.logging;
  requires org.snakeyaml.engine.v2;

  exports org.riemannstein;
  exports org.riemannstein.pipeline;

  uses org.riemannstein.api.plugin.ConventionPlugin;
  uses org.riemannstein.api.plugin.DensityPlugin;
  uses org.riemannstein.api.plugin.FunctionPlugin;
  uses org.riemannstein.api.plugin.EstimatorPlugin;
  uses org.riemannstein.api.plugin.KernelPlugin;
  uses org.riemannstein.api.plugin.LinearAlgebraPlugin;
  uses org.riemannstein.api.plugin.ManifoldPlugin;
  uses org.riemannstein.api.plugin.MethodPlugin;
  uses org.riemannstein.api.plugin.EmulatorPlugin;
  uses org.riemannstein.api.plugin.QueryPlugin;
  uses org.riemannstein.api.plugin.PanelPlugin;
  uses org.riemannstein.api.plugin.SamplerPlugin;
  uses org.riemannstein.api.plugin.TableFormatPlugin;
}
