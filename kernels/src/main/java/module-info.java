/** Radial kernels. Jobs and specs name them; nothing is exported. */
@SuppressWarnings("requires-automatic")
module org.riemannstein.kernels {
  requires org.riemannstein.api;
  requires commons.math3;
  requires static com.google.auto.service;

  provides org.riemannstein.api.plugin.KernelPlugin with
      org.riemannstein.kernels.BrauchartPlugin,
      org.riemannstein.kernels.GaussianKernelPlugin,
      org.riemannstein.kernels.IntrinsicMaternPlugin,
      org.riemannstein.kernels.InverseMultiquadricPlugin,
      org.riemannstein.kernels.MaternPlugin,
      org.riemannstein.kernels.SchoenbergPlugin,
      org.riemannstein.kernels.WendlandPlugin;
}
