/** The mathematics of the Riemann–Stein kernel method. */
@SuppressWarnings("module")
module org.riemannstein.stein {
  requires transitive org.riemannstein.api;
  requires org.riemannstein.numerics;
  requires com.google.common;
  requires commons.math3;

  exports org.riemannstein.stein;
  exports org.riemannstein.stein.discrepancy to
      org.riemannstein;
  exports org.riemannstein.stein.lowrank to
      org.riemannstein,
      org.riemannstein.estimators;
  exports org.riemannstein.stein.operator to
      org.riemannstein,
      org.riemannstein.core,
      org.riemannstein.estimators,
      org.riemannstein.testkit;
}
