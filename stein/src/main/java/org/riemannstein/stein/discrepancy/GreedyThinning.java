package org.riemannstein.stein.discrepancy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.estimator.SteinKernel;
import org.riemannstein.numerics.linalg.Tiling;
import org.riemannstein.numerics.runtime.SharedWorkers;

/**
 * Adds, again and again, the point with the least k_P(x, x)/2 + Σ k_P(x, chosen), after Riabiz et
 * al., "Optimal thinning of MCMC output", Journal of the Royal Statistical Society B 84, 2022.
 */
public final class GreedyThinning {

  /** Points in one task: enough to repay handing it to a thread. */
  private static final int BLOCK = 512;

  private GreedyThinning() {}

  /** Returns the distinct points in the order chosen. The first of equal ones wins. */
  public static int[] choose(Problem problem, int count, SharedWorkers workers) {
    SteinKernel kernel = problem.steinKernel();
    int[] all = IntStream.range(0, problem.size()).toArray();
    Tiling tiling = new Tiling(all.length, BLOCK);
    List<SteinKernel.Block> blocks = tiling.slices(all).stream().map(kernel::block).toList();
    double[] cost = Arrays.stream(all).mapToDouble(i -> kernel.diagonal(i) / 2).toArray();
    int[] chosen = new int[count];
    for (int k = 0; k < count; k++) {
      workers.report("thinning", k / (double) count);
      for (int i = 1; i < cost.length; i++) {
        chosen[k] = cost[i] < cost[chosen[k]] ? i : chosen[k];
      }
      SteinKernel.Block newest = kernel.block(new int[] {chosen[k]});
      workers.forEach(
          blocks.size(),
          tile ->
              blocks
                  .get(tile)
                  .columns(
                      newest,
                      (column, values) -> {
                        for (int i = 0; i < tiling.length(tile); i++) {
                          cost[tiling.start(tile) + i] += values[i];
                        }
                      }));
    }
    return chosen;
  }
}
