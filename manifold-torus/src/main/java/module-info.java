/** Tori, with their densities. */
module org.riemannstein.manifold.torus {
  requires transitive org.riemannstein.api;
  requires static com.google.auto.service;

  exports org.riemannstein.manifold.torus;

  provides org.riemannstein.api.plugin.DensityPlugin with
      org.riemannstein.manifold.torus.internal.CosinePlugin,
      org.riemannstein.manifold.torus.internal.SinePlugin;
  provides org.riemannstein.api.plugin.ManifoldPlugin with
      org.riemannstein.manifold.torus.internal.TorusPlugin;
}
