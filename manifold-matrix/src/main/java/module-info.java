/** Rotations, frames and subspaces, with their density. */
@SuppressWarnings("requires-automatic")
module org.riemannstein.manifold.matrix {
  requires transitive org.riemannstein.api;
  requires commons.math3;
  requires static com.google.auto.service;

  exports org.riemannstein.manifold.matrix;

  provides org.riemannstein.api.plugin.DensityPlugin with
      org.riemannstein.manifold.matrix.internal.MatrixFisherPlugin;
  provides org.riemannstein.api.plugin.ManifoldPlugin with
      org.riemannstein.manifold.matrix.internal.GrassmannPlugin,
      org.riemannstein.manifold.matrix.internal.RotationsPlugin,
      org.riemannstein.manifold.matrix.internal.StiefelPlugin;
  provides org.riemannstein.api.plugin.LawPlugin with
      org.riemannstein.manifold.matrix.internal.RotationLaws.UniformRotationLaw,
      org.riemannstein.manifold.matrix.internal.RotationLaws.UniformFrameLaw,
      org.riemannstein.manifold.matrix.internal.RotationLaws.UniformSubspaceLaw,
      org.riemannstein.manifold.matrix.internal.RotationLaws.LangevinLaw,
      org.riemannstein.manifold.matrix.internal.RotationLaws.MatrixFisherLaw;
}
