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
  provides org.riemannstein.api.plugin.LawPlugin with
      org.riemannstein.manifold.torus.internal.AngleLaws.UniformCircleLaw,
      org.riemannstein.manifold.torus.internal.AngleLaws.VonMisesLaw,
      org.riemannstein.manifold.torus.internal.AngleLaws.WrappedNormalLaw,
      org.riemannstein.manifold.torus.internal.AngleLaws.WrappedCauchyLaw,
      org.riemannstein.manifold.torus.internal.AngleLaws.VonMisesSineLaw,
      org.riemannstein.manifold.torus.internal.AngleLaws.VonMisesCosineLaw;
}
