/** Provides the densities that other programs and servers compute. */
@SuppressWarnings("module")
module org.riemannstein.models {
  requires org.riemannstein.api;
  requires org.riemannstein.output;
  requires com.fasterxml.jackson.core;
  requires com.google.common;
  requires java.net.http;
  requires static com.google.auto.service;

  provides org.riemannstein.api.plugin.DensityPlugin with
      org.riemannstein.models.ProgramPlugin,
      org.riemannstein.models.UmBridgePlugin;
}
