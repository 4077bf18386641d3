/** Surfaces of triangles. They are found as services, so nothing is exported. */
@SuppressWarnings("requires-automatic")
module org.riemannstein.manifold.mesh {
  requires org.riemannstein.numerics;
  requires com.google.common;
  requires arpack.combined.all;
  requires ejml.core;
  requires ejml.dsparse;
  requires static com.google.auto.service;

  provides org.riemannstein.api.plugin.ManifoldPlugin with
      org.riemannstein.manifold.mesh.MeshPlugin;
  provides org.riemannstein.api.plugin.MethodPlugin with
      org.riemannstein.manifold.mesh.TriangleCubaturePlugin;
}
