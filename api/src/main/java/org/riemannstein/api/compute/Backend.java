package org.riemannstein.api.compute;

/** What a computation runs on. The framework implements this. */
public interface Backend {
  /** Returns the block arithmetic that suits the problem's size. */
  BlockMath blockMath();

  /** Returns the linear algebra that suits it. */
  LinearAlgebra linearAlgebra();

  /** Returns the run's threads. */
  Workers workers();

  /** Returns the same backend on one thread, for use inside a task. */
  Backend nested();
}
