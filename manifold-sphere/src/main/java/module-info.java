/** Spheres and caps, with their densities. */
@SuppressWarnings("requires-automatic")
module org.riemannstein.manifold.sphere {
  requires transitive org.riemannstein.api;
  requires commons.math3;
  requires static com.google.auto.service;

  exports org.riemannstein.manifold.sphere;

  provides org.riemannstein.api.plugin.DensityPlugin with
      org.riemannstein.manifold.sphere.internal.BinghamPlugin,
      org.riemannstein.manifold.sphere.internal.KentPlugin,
      org.riemannstein.manifold.sphere.internal.VonMisesFisherPlugin;
  provides org.riemannstein.api.plugin.ManifoldPlugin with
      org.riemannstein.manifold.sphere.internal.CapPlugin,
      org.riemannstein.manifold.sphere.internal.SpherePlugin;
  provides org.riemannstein.api.plugin.LawPlugin with
      org.riemannstein.manifold.sphere.internal.HilbertSphereLaw,
      org.riemannstein.manifold.sphere.internal.DirectionLaws.UniformSphereLaw,
      org.riemannstein.manifold.sphere.internal.DirectionLaws.VonMisesFisherLaw,
      org.riemannstein.manifold.sphere.internal.DirectionLaws.WatsonLaw,
      org.riemannstein.manifold.sphere.internal.DirectionLaws.BinghamLaw,
      org.riemannstein.manifold.sphere.internal.DirectionLaws.KentLaw;
}
