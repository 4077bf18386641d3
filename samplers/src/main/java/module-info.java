/** Point sets and Markov chains. Jobs and specs name them; nothing is exported. */
module org.riemannstein.samplers {
  requires org.riemannstein.numerics;
  requires static com.google.auto.service;

  provides org.riemannstein.api.plugin.SamplerPlugin with
      org.riemannstein.samplers.ExactPlugin,
      org.riemannstein.samplers.FibonacciPlugin,
      org.riemannstein.samplers.HmcPlugin,
      org.riemannstein.samplers.LatticePlugin,
      org.riemannstein.samplers.MetropolisPlugin,
      org.riemannstein.samplers.RieszPlugin,
      org.riemannstein.samplers.UniformPointsPlugin;
}
