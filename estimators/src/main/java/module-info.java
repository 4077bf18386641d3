/** The estimator plugins. They are found as services, so nothing is exported. */
module org.riemannstein.estimators {
  requires org.riemannstein.numerics;
  requires org.riemannstein.stein;
  requires com.google.common;
  requires commons.math3;
  requires static com.google.auto.service;

  provides org.riemannstein.api.plugin.EstimatorPlugin with
      org.riemannstein.estimators.BlendPlugin,
      org.riemannstein.estimators.LowRankPlugin,
      org.riemannstein.estimators.NonNegativePlugin,
      org.riemannstein.estimators.SemiExactPlugin,
      org.riemannstein.estimators.SplitPlugin,
      org.riemannstein.estimators.SteinPlugin,
      org.riemannstein.estimators.ZeroVariancePlugin;
}
