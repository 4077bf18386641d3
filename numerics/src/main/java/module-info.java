/** Numerical building blocks. Only rstein's own modules see them. */
@SuppressWarnings("module")
module org.riemannstein.numerics {
  requires transitive org.riemannstein.api;
  requires com.google.common;
  requires commons.math3;
  requires ejml.core;
  requires ejml.ddense;
  requires static jdk.incubator.vector;
  requires static jdk.management;

  exports org.riemannstein.numerics.arrays to
      org.riemannstein.manifold.levelset,
      org.riemannstein.manifold.mesh,
      org.riemannstein,
      org.riemannstein.core,
      org.riemannstein.stein,
      org.riemannstein.integrators,
      org.riemannstein.emulators,
      org.riemannstein.summaries,
      org.riemannstein.estimators,
      org.riemannstein.testkit;
  exports org.riemannstein.numerics.cubature to
      org.riemannstein.manifold.levelset,
      org.riemannstein.manifold.mesh;
  exports org.riemannstein.numerics.geometry to
      org.riemannstein.manifold.levelset,
      org.riemannstein.manifold.mesh,
      org.riemannstein.samplers,
      org.riemannstein,
      org.riemannstein.jobs,
      org.riemannstein.core,
      org.riemannstein.stein,
      org.riemannstein.integrators,
      org.riemannstein.emulators,
      org.riemannstein.summaries,
      org.riemannstein.estimators,
      org.riemannstein.expressions,
      org.riemannstein.testkit,
      org.riemannstein.modelling;
  exports org.riemannstein.numerics.linalg to
      org.riemannstein.manifold.levelset,
      org.riemannstein.manifold.mesh,
      org.riemannstein,
      org.riemannstein.core,
      org.riemannstein.stein,
      org.riemannstein.integrators,
      org.riemannstein.emulators,
      org.riemannstein.summaries,
      org.riemannstein.estimators,
      org.riemannstein.testkit;
  exports org.riemannstein.numerics.regression to
      org.riemannstein.core,
      org.riemannstein.stein,
      org.riemannstein.testkit,
      org.riemannstein.emulators;
  exports org.riemannstein.numerics.runtime to
      org.riemannstein.estimators,
      org.riemannstein.integrators,
      org.riemannstein,
      org.riemannstein.jobs,
      org.riemannstein.core,
      org.riemannstein.stein,
      org.riemannstein.testkit;
  exports org.riemannstein.numerics.sample to
      org.riemannstein.manifold.levelset,
      org.riemannstein.manifold.mesh,
      org.riemannstein,
      org.riemannstein.core,
      org.riemannstein.stein,
      org.riemannstein.integrators,
      org.riemannstein.emulators,
      org.riemannstein.summaries,
      org.riemannstein.estimators,
      org.riemannstein.testkit,
      org.riemannstein.expressions,
      org.riemannstein.modelling;
  exports org.riemannstein.numerics.simd to
      org.riemannstein.manifold.levelset,
      org.riemannstein.manifold.mesh,
      org.riemannstein,
      org.riemannstein.core,
      org.riemannstein.stein,
      org.riemannstein.expressions,
      org.riemannstein.testkit,
      org.riemannstein.modelling;
}
