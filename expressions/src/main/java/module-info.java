/** The formula language, and the {@code expression} density. */
@SuppressWarnings("module")
module org.riemannstein.expressions {
  requires transitive org.riemannstein.api;
  requires org.riemannstein.numerics;
  requires org.riemannstein.tables;
  requires com.google.common;
  requires commons.math3;
  requires org.apache.commons.numbers.gamma;
  requires static com.google.auto.service;

  exports org.riemannstein.expressions to
      org.riemannstein,
      org.riemannstein.jobs;

  provides org.riemannstein.api.plugin.DensityPlugin with
      org.riemannstein.expressions.ExpressionPlugin;
  provides org.riemannstein.api.plugin.FunctionPlugin with
      org.riemannstein.expressions.StandardFunctions;
}
