/** Surfaces that equations define. They are found as services, so nothing is exported. */
module org.riemannstein.manifold.levelset {
  requires org.riemannstein.expressions;
  requires org.riemannstein.numerics;
  requires com.google.common;
  requires static com.google.auto.service;

  provides org.riemannstein.api.plugin.ManifoldPlugin with
      org.riemannstein.manifold.levelset.LevelSetPlugin;
  provides org.riemannstein.api.plugin.LawPlugin with
      org.riemannstein.manifold.levelset.LevelSetLaw;
  provides org.riemannstein.api.plugin.MethodPlugin with
      org.riemannstein.manifold.levelset.PatchCubaturePlugin;
}
