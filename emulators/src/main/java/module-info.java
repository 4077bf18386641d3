/** The models of costly densities. They are found as services, so nothing is exported. */
module org.riemannstein.emulators {
  requires org.riemannstein.numerics;
  requires com.google.common;
  requires static com.google.auto.service;

  provides org.riemannstein.api.plugin.EmulatorPlugin with
      org.riemannstein.emulators.GaussianProcessPlugin;
}
