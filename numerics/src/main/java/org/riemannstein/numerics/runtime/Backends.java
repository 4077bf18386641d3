package org.riemannstein.numerics.runtime;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.api.plugin.LinearAlgebraPlugin;
import org.riemannstein.numerics.linalg.JavaLinearAlgebra;
import org.riemannstein.numerics.simd.Loops;
import org.riemannstein.numerics.simd.Simd;

/**
 * The linear algebra on offer. A native library is loaded once, when a problem is first large
 * enough to repay it.
 */
public final class Backends {
  /** Up to this many points, pure Java finishes before the native library has loaded. */
  private static final int SMALL = 300;

  private static final String TOO_SMALL =
      "up to " + SMALL + " points this finishes before the fast path would be ready";

  private static final String TOO_BRIEF =
      "a brief search finishes before the vector loops would be ready";

  private record Loaded(LinearAlgebra algebra, String report) {}

  private final Supplier<Loaded> loaded;
  private final Supplier<Loops> warmed = Suppliers.memoize(Simd::warmedUp);

  /** Offers these plugins, in order of preference. */
  public Backends(List<LinearAlgebraPlugin> plugins) {
    loaded = Suppliers.memoize(() -> load(plugins));
  }

  /** Starts to load the library on another thread, if so many points will need it. */
  public void loadAhead(int points, SharedWorkers workers) {
    if (points > SMALL) {
      startEarly(loaded, workers);
    }
  }

  /** Starts to compile the vector loops on another thread, if so many points will need them. */
  public void warmAhead(int points, SharedWorkers workers) {
    if (points > SMALL) {
      startEarly(warmed, workers);
    }
  }

  @SuppressWarnings("ReturnValueIgnored") // The supplier remembers its value.
  private static void startEarly(Supplier<?> memoized, SharedWorkers workers) {
    workers.offer(memoized::get);
  }

  /**
   * Returns what suits so many points. The choice depends on nothing else, so that digits repeat.
   */
  public Engine engine(int points, SharedWorkers workers) {
    return engine(points, points > SMALL ? Simd.obstacle() : Optional.of(TOO_SMALL), workers);
  }

  /** Returns what suits a few matrices of so many points, which do not repay the vector loops. */
  public Engine briefEngine(int points, SharedWorkers workers) {
    return engine(points, Optional.of(points > SMALL ? TOO_BRIEF : TOO_SMALL), workers);
  }

  private Engine engine(int points, Optional<String> obstacle, SharedWorkers workers) {
    Supplier<Loaded> algebra = points > SMALL ? loaded : () -> java(TOO_SMALL);
    Loops loops = obstacle.isEmpty() ? warmed.get() : Simd.plain();
    AtomicReference<String> used = new AtomicReference<>("none was needed");
    return new Engine(
        loops,
        () -> {
          Loaded chosen = algebra.get();
          used.set(chosen.report);
          return chosen.algebra;
        },
        workers,
        () ->
            ImmutableMap.of(
                "kernelLoops",
                loops.description() + obstacle.map(why -> ": " + why).orElse(""),
                "linearAlgebra",
                requireNonNull(used.get()),
                "threads",
                workers.threads()));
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
