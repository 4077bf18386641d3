/**
 * Euclidean space, intervals and the spaces that are written in a flat chart, with the Gaussian
 * density.
 */
@SuppressWarnings("requires-automatic")
module org.riemannstein.manifold.euclidean {
  requires transitive org.riemannstein.api;
  requires commons.math3;
  requires org.apache.commons.numbers.gamma;
  requires static com.google.auto.service;

  exports org.riemannstein.manifold.euclidean;

  provides org.riemannstein.api.plugin.DensityPlugin with
      org.riemannstein.manifold.euclidean.internal.GaussianPlugin;
  provides org.riemannstein.api.plugin.ManifoldPlugin with
      org.riemannstein.manifold.euclidean.internal.EuclideanPlugin,
      org.riemannstein.manifold.euclidean.internal.HyperbolicPlugin,
      org.riemannstein.manifold.euclidean.internal.IntervalPlugin,
      org.riemannstein.manifold.euclidean.internal.PositiveDefinitePlugin,
      org.riemannstein.manifold.euclidean.internal.PositivePlugin,
      org.riemannstein.manifold.euclidean.internal.SimplexPlugin;
  provides org.riemannstein.api.plugin.LawPlugin with
      org.riemannstein.manifold.euclidean.internal.RealLaws.NormalLaw,
      org.riemannstein.manifold.euclidean.internal.RealLaws.StudentTLaw,
      org.riemannstein.manifold.euclidean.internal.RealLaws.CauchyLaw,
      org.riemannstein.manifold.euclidean.internal.RealLaws.LogisticLaw,
      org.riemannstein.manifold.euclidean.internal.RealLaws.DoubleExponentialLaw,
      org.riemannstein.manifold.euclidean.internal.RealLaws.UniformLaw,
      org.riemannstein.manifold.euclidean.internal.RealLaws.BetaLaw,
      org.riemannstein.manifold.euclidean.internal.PositiveLaws.HalfNormalLaw,
      org.riemannstein.manifold.euclidean.internal.PositiveLaws.HalfCauchyLaw,
      org.riemannstein.manifold.euclidean.internal.PositiveLaws.HalfStudentTLaw,
      org.riemannstein.manifold.euclidean.internal.PositiveLaws.ExponentialLaw,
      org.riemannstein.manifold.euclidean.internal.PositiveLaws.GammaLaw,
      org.riemannstein.manifold.euclidean.internal.PositiveLaws.ChiSquareLaw,
      org.riemannstein.manifold.euclidean.internal.PositiveLaws.InvGammaLaw,
      org.riemannstein.manifold.euclidean.internal.PositiveLaws.LognormalLaw,
      org.riemannstein.manifold.euclidean.internal.PositiveLaws.WeibullLaw,
      org.riemannstein.manifold.euclidean.internal.PositiveLaws.ParetoLaw,
      org.riemannstein.manifold.euclidean.internal.CountLaws.BernoulliLaw,
      org.riemannstein.manifold.euclidean.internal.CountLaws.BernoulliLogitLaw,
      org.riemannstein.manifold.euclidean.internal.CountLaws.BinomialLaw,
      org.riemannstein.manifold.euclidean.internal.CountLaws.BinomialLogitLaw,
      org.riemannstein.manifold.euclidean.internal.CountLaws.BetaBinomialLaw,
      org.riemannstein.manifold.euclidean.internal.CountLaws.PoissonLaw,
      org.riemannstein.manifold.euclidean.internal.CountLaws.PoissonLogLaw,
      org.riemannstein.manifold.euclidean.internal.CountLaws.NegBinomialLaw,
      org.riemannstein.manifold.euclidean.internal.CountLaws.NegBinomial2Law,
      org.riemannstein.manifold.euclidean.internal.CountLaws.NegBinomial2LogLaw,
      org.riemannstein.manifold.euclidean.internal.CountLaws.CategoricalLaw,
      org.riemannstein.manifold.euclidean.internal.CountLaws.CategoricalLogitLaw,
      org.riemannstein.manifold.euclidean.internal.VectorLaws.DirichletLaw,
      org.riemannstein.manifold.euclidean.internal.VectorLaws.MultiNormalLaw,
      org.riemannstein.manifold.euclidean.internal.VectorLaws.MultiNormalCholeskyLaw,
      org.riemannstein.manifold.euclidean.internal.VectorLaws.MultiStudentTLaw,
      org.riemannstein.manifold.euclidean.internal.VectorLaws.WishartLaw,
      org.riemannstein.manifold.euclidean.internal.VectorLaws.InverseWishartLaw,
      org.riemannstein.manifold.euclidean.internal.VectorLaws.LkjCorrLaw;
}
