/** The mathematics. Only the orchestrator sees it; users and plugins see the API. */
@SuppressWarnings("module")
module org.riemannstein.core {
  requires transitive org.riemannstein.api;
  requires com.google.common;
  requires commons.math3;
  requires ejml.core;
  requires ejml.ddense;
  requires static com.google.auto.service;
  requires static jdk.incubator.vector;

  exports org.riemannstein.core.simd to
      org.riemannstein;
}
