package org.riemannstein.integrators.nuts;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Logs;

/**
 * A Gaussian for each mode, from which chains propose jumps between them.
 *
 * @param parts the Gaussians
 * @param shares their weights, which sum to 1
 */
public record ModeMixture(List<ChartGaussian> parts, double[] shares) {
  /** Returns an ambient point, unless the draw falls outside its chart. */
  public Optional<double[]> draw(RandomGenerator random) {
    int k = 0;
    for (double left = random.nextDouble() - shares[0];
        left > 0 && k < shares.length - 1;
        left -= shares[k]) {
      k++;
    }
    return parts.get(k).draw(random);
  }

  /** Returns the log density. */
  public double logDensity(double[] point) {
    return Logs.sum(logTerms(point));
  }

  /** Returns the number of the mode that claims a point most. */
  public int modeOf(double[] point) {
    return parts.size() == 1 ? 0 : Indices.largest(logTerms(point));
  }

  private double[] logTerms(double[] point) {
    double[] logs = new double[shares.length];
    for (int k = 0; k < logs.length; k++) {
      logs[k] = Math.log(shares[k]) + parts.get(k).logDensity(point);
    }
    return logs;
  }

  /**
   * Offers a chain an independent draw by the Metropolis–Hastings rule, and returns whether it went
   * there.
   */
  boolean jump(ChainState chain) {
    Optional<double[]> proposal = draw(chain.random);
    if (proposal.isEmpty()) {
      return false;
    }
    double[] here = chain.position.clone();
    double threshold = chain.logDensity - logDensity(here) + Math.log(chain.random.nextDouble());
    boolean isAccepted =
        chain.moveTo(proposal.get()) && chain.logDensity - logDensity(proposal.get()) > threshold;
    return isAccepted || !chain.moveTo(here);
  }
}
