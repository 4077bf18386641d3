/**
 * Brings the entry point, the contracts and the standard manifolds. The other plugins are found as
 * services.
 */
module org.riemannstein.all {
  requires transitive org.riemannstein;
  requires transitive org.riemannstein.manifold.euclidean;
  requires transitive org.riemannstein.manifold.matrix;
  requires transitive org.riemannstein.manifold.sphere;
  requires transitive org.riemannstein.manifold.torus;
}
