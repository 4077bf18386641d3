/** Native linear algebra from OpenBLAS. */
module org.riemannstein.linalg.openblas {
  requires org.riemannstein.api;
  requires org.bytedeco.openblas;
  requires static com.google.auto.service;
  requires static jdk.management;

  provides org.riemannstein.api.plugin.LinearAlgebraPlugin with
      org.riemannstein.linalg.openblas.OpenBlasPlugin;
}
