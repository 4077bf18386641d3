/** The formula language, and the {@code expression} density. */
@SuppressWarnings("module")
module org.riemannstein.expressions {
  requires transitive org.riemannstein.api;
  requires org.riemannstein.numerics;
  requires org.riemannstein.tables;
  requires com.google.common;
  requires commons.math3;
  requires org.apache.commons.numbers.gamma;
  requires org.objectweb.asm;
  requires static com.google.auto.service;

  exports org.riemannstein.expressions to
      org.riemannstein.manifold.levelset,
      org.riemannstein,
      org.riemannstein.jobs,
      org.riemannstein.modelling;
  exports org.riemannstein.expressions.arrays to
      org.riemannstein.modelling;
  exports org.riemannstein.expressions.graph to
      org.riemannstein.manifold.levelset,
      org.riemannstein.modelling;
  exports org.riemannstein.expressions.functions to
      org.riemannstein.manifold.levelset;
  exports org.riemannstein.expressions.laws to
      org.riemannstein.modelling;
  exports org.riemannstein.expressions.syntax to
      org.riemannstein.modelling;

  provides org.riemannstein.api.plugin.DensityPlugin with
      org.riemannstein.expressions.ExpressionPlugin,
      org.riemannstein.expressions.laws.LawDensityPlugin;
  provides org.riemannstein.api.plugin.FunctionPlugin with
      org.riemannstein.expressions.functions.StandardFunctions;
}
