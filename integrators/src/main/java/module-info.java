/** The methods beside the Stein fit. They are found as services, so nothing is exported. */
module org.riemannstein.integrators {
  requires org.riemannstein.numerics;
  requires com.google.common;
  requires commons.math3;
  requires static com.google.auto.service;

  provides org.riemannstein.api.plugin.MethodPlugin with
      org.riemannstein.integrators.AveragePlugin,
      org.riemannstein.integrators.variates.NutsPlugin,
      org.riemannstein.integrators.cubature.CubaturePlugin,
      org.riemannstein.integrators.importance.ImportanceSamplingPlugin;
  provides org.riemannstein.api.plugin.SamplerPlugin with
      org.riemannstein.integrators.nuts.NutsSamplerPlugin;
}
