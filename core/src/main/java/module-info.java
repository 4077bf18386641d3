/** The model, the survey, the diagnosis and the reconciling. Only rstein's own modules see it. */
@SuppressWarnings("module")
module org.riemannstein.core {
  requires transitive org.riemannstein.api;
  requires org.riemannstein.numerics;
  requires org.riemannstein.stein;
  requires com.google.common;
  requires commons.math3;
  requires static com.google.auto.service;

  exports org.riemannstein.core.density to
      org.riemannstein;
  exports org.riemannstein.core.diagnosis to
      org.riemannstein,
      org.riemannstein.jobs,
      org.riemannstein.testkit;
  exports org.riemannstein.core.method to
      org.riemannstein,
      org.riemannstein.jobs,
      org.riemannstein.testkit;
  exports org.riemannstein.core.modes to
      org.riemannstein,
      org.riemannstein.testkit;
  exports org.riemannstein.core.selection to
      org.riemannstein,
      org.riemannstein.jobs;
  exports org.riemannstein.core.space to
      org.riemannstein,
      org.riemannstein.jobs,
      org.riemannstein.testkit;

  provides org.riemannstein.api.plugin.DensityPlugin with
      org.riemannstein.core.density.MixturePlugin,
      org.riemannstein.core.density.UniformPlugin;
  provides org.riemannstein.api.plugin.ManifoldPlugin with
      org.riemannstein.core.space.ProductPlugin;
  provides org.riemannstein.api.plugin.SamplerPlugin with
      org.riemannstein.core.design.AutoPointsPlugin;
}
