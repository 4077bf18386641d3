/**
 * Euclidean space, intervals and the spaces that are written in a flat chart, with the Gaussian
 * density.
 */
@SuppressWarnings("requires-automatic")
module org.riemannstein.manifold.euclidean {
  requires transitive org.riemannstein.api;
  requires commons.math3;
  requires static com.google.auto.service;

  exports org.riemannstein.manifold.euclidean;

  provides org.riemannstein.api.plugin.DensityPlugin with
      org.riemannstein.manifold.euclidean.internal.GaussianPlugin;
  provides org.riemannstein.api.plugin.ManifoldPlugin with
      org.riemannstein.manifold.euclidean.internal.EuclideanPlugin,
      org.riemannstein.manifold.euclidean.internal.HyperbolicPlugin,
      org.riemannstein.manifold.euclidean.internal.IntervalPlugin,
      org.riemannstein.manifold.euclidean.internal.PositiveDefinitePlugin,
      org.riemannstein.manifold.euclidean.internal.PositivePlugin,
      org.riemannstein.manifold.euclidean.internal.SimplexPlugin;
}
