package org.riemannstein.core.runtime;

import java.util.ArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.Executor;
import com.google.common.collect.ImmutableMap;
import org.riemannstein.core.linalg.JavaLinearAlgebra;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.api.plugin.LinearAlgebraPlugin;
import java.util.List;
import org.riemannstein.core.simd.Loops;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import org.riemannstein.core.simd.Simd;
import java.util.function.Supplier;
import com.google.common.base.Suppliers;
import static java.util.Objects.requireNonNull;

/** The linear algebra on offer. A native library is loaded once, when a problem is first large enough to repay it. */
public final class Backends {
  private static final int LARGEST_FOR_JAVA = 300;
  private static final int LARGEST_FOR_PLAIN_LOOPS = 700;

  private record Loaded(LinearAlgebra algebra, String report) {}

  private final Supplier<Loaded> loaded;

  /** Offers these plugins, in order of preference. */
  public Backends(List<LinearAlgebraPlugin> plugins) { loaded = Suppliers.memoize(() -> load(plugins)); }

  /** Begins to load the library in the background, if so many points will need it. */
  public void prepare(int points, Executor executor) {
    if (points > LARGEST_FOR_JAVA) {
      try {
        executor.execute(loaded::get);
      } catch (RejectedExecutionException e) {
        // It is then loaded when it is needed.
      }
    }
  }

  /** Returns what suits so many points. The choice depends on nothing else, so that digits repeat. */
  public Engine engine(int points, SharedWorkers workers) {
    Supplier<Loaded> algebra = points > LARGEST_FOR_JAVA ? loaded
        : () -> java("up to " + LARGEST_FOR_JAVA + " points it finishes before a native library would load");
    Optional<String> obstacle = points > LARGEST_FOR_PLAIN_LOOPS ? Simd.obstacle()
        : Optional.of("up to " + LARGEST_FOR_PLAIN_LOOPS + " points they finish before the Vector API would warm up");
    Loops loops = obstacle.isEmpty() ? Simd.best() : Simd.plain();
    AtomicReference<String> used = new AtomicReference<>("none was needed");
    return new Engine(loops,
        () -> {
          Loaded chosen = algebra.get();
          used.set(chosen.report);
          return chosen.algebra;
        },
        workers,
        () -> ImmutableMap.of("kernelLoops", loops.description() + obstacle.map(why -> ": " + why).orElse(""),
            "linearAlgebra", requireNonNull(used.get()), "threads", workers.threads()));
  }

  private static Loaded load(List<LinearAlgebraPlugin> plugins) {
    List<String> failures = new ArrayList<>();
    for (LinearAlgebraPlugin plugin : plugins) {
      try {
        LinearAlgebra algebra = plugin.load();
        return new Loaded(algebra, algebra.description());
      } catch (RuntimeException | LinkageError e) {
        failures.add(plugin.name() + " did not load (" + e + ")");
      }
    }
    return java(failures.isEmpty() ? "no native plugin is installed" : String.join("; ", failures));
  }

  private static Loaded java(String reason) {
    LinearAlgebra algebra = new JavaLinearAlgebra();
    return new Loaded(algebra, algebra.description() + ": " + reason);
  }
}
