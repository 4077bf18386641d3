package org.riemannstein.numerics.runtime;

import java.util.Map;
import java.util.function.Supplier;
import org.riemannstein.api.compute.Backend;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.numerics.simd.Loops;

/**
 * What one computation runs on.
 *
 * @param loops the kernel loops
 * @param algebra the linear algebra, loaded on first use
 * @param workers the threads
 * @param report what has run, and why
 */
public record Engine(
    Loops loops,
    Supplier<LinearAlgebra> algebra,
    SharedWorkers workers,
    Supplier<Map<String, Object>> report)
    implements Backend {
  @Override
  public BlockMath blockMath() {
    return loops;
  }

  @Override
  public LinearAlgebra linearAlgebra() {
    return algebra.get();
  }

  @Override
  public Engine nested() {
    return new Engine(loops, algebra, workers.nested(), report);
  }
}
