/** The mathematics. Only rstein's own modules see it; users and plugins see the API. */
@SuppressWarnings("module")
module org.riemannstein.core {
  requires transitive org.riemannstein.api;
  requires com.google.common;
  requires commons.math3;
  requires ejml.core;
  requires ejml.ddense;
  requires static com.google.auto.service;
  requires static jdk.incubator.vector;
  requires static jdk.management;

  exports org.riemannstein.core.checks to
      org.riemannstein,
      org.riemannstein.expressions;
  exports org.riemannstein.core.cubature to
      org.riemannstein,
      org.riemannstein.expressions;
  exports org.riemannstein.core.density to
      org.riemannstein,
      org.riemannstein.testkit;
  exports org.riemannstein.core.discrepancy to
      org.riemannstein;
  exports org.riemannstein.core.emulation to
      org.riemannstein;
  exports org.riemannstein.core.geometry to
      org.riemannstein,
      org.riemannstein.estimators,
      org.riemannstein.testkit;
  exports org.riemannstein.core.linalg to
      org.riemannstein,
      org.riemannstein.estimators,
      org.riemannstein.testkit;
  exports org.riemannstein.core.lowrank to
      org.riemannstein,
      org.riemannstein.estimators;
  exports org.riemannstein.core.modes to
      org.riemannstein,
      org.riemannstein.testkit;
  exports org.riemannstein.core.runtime to
      org.riemannstein,
      org.riemannstein.testkit;
  exports org.riemannstein.core.sample to
      org.riemannstein,
      org.riemannstein.estimators,
      org.riemannstein.testkit;
  exports org.riemannstein.core.selection to
      org.riemannstein;
  exports org.riemannstein.core.summary to
      org.riemannstein;
  exports org.riemannstein.core.charts to
      org.riemannstein;
  exports org.riemannstein.core.simd to
      org.riemannstein,
      org.riemannstein.expressions,
      org.riemannstein.testkit;
  exports org.riemannstein.core.stein to
      org.riemannstein,
      org.riemannstein.estimators,
      org.riemannstein.testkit;

  provides org.riemannstein.api.plugin.DensityPlugin with
      org.riemannstein.core.density.MixturePlugin,
      org.riemannstein.core.density.UniformPlugin;
  provides org.riemannstein.api.plugin.ManifoldPlugin with
      org.riemannstein.core.geometry.ProductPlugin;
  provides org.riemannstein.api.plugin.SamplerPlugin with
      org.riemannstein.core.design.AutoPointsPlugin;
}
