package com.example.embed;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.name.Names;
import com.google.inject.util.Modules;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.random.RandomGenerator;
import org.riemannstein.RiemannStein;
import org.riemannstein.RiemannSteinModule;
import org.riemannstein.api.Spec;
import org.riemannstein.api.Warning;
import org.riemannstein.api.compute.ProgressListener;
import org.riemannstein.api.result.Digits;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Result;
import org.riemannstein.manifold.euclidean.Euclidean;
import org.riemannstein.manifold.sphere.Sphere;
import org.riemannstein.pipeline.Answers;
import org.riemannstein.pipeline.CheckStage;

/** Four ways to use rstein from Java, each checked against a closed form. */
public final class Host {
  /** The mean of x3 on the sphere under exp(3 x3). */
  private static final double HEIGHT = 1 / Math.tanh(3) - 1 / 3.0;

  private Host() {}

  public static void main(String[] arguments) {
    withLambdas();
    withExistingDraws();
    withGuice();
    withOwnStage();
  }

  private static void withLambdas() {
    Result result =
        RiemannStein.on(Sphere.ofDimension(2))
            .density(x -> 3 * x[2], x -> new double[] {0, 0, 3})
            .integrand("z", x -> x[2])
            .run();
    show("lambdas", result.estimate("z"), HEIGHT);
    System.out.println(result.backend());
  }

  private static void withExistingDraws() {
    RandomGenerator random = new SplittableRandom(1);
    double[][] draws = new double[250][];
    Arrays.setAll(draws, i -> new double[] {random.nextGaussian(), random.nextGaussian()});
    double[][] scores =
        Arrays.stream(draws).map(x -> new double[] {-x[0], -x[1]}).toArray(double[][]::new);
    ExecutorService pool = Executors.newFixedThreadPool(3);
    try {
      Result result =
          RiemannStein.on(Euclidean.ofDimension(2))
              .points(draws, scores)
              .integrand("cos", x -> Math.cos(x[0]))
              .executor(pool, 4)
              .logger(System.getLogger("host"))
              .run();
      show("existing draws", result.estimate("cos"), Math.exp(-0.5));
    } finally {
      pool.shutdown();
    }
  }

  private static void withGuice() {
    Set<String> stages = ConcurrentHashMap.newKeySet();
    ProgressListener listener = (stage, fraction) -> stages.add(stage);
    Injector injector =
        Guice.createInjector(
            Modules.override(new RiemannSteinModule())
                .with(binder -> binder.bind(ProgressListener.class).toInstance(listener)));
    RiemannStein.Factory stein = injector.getInstance(RiemannStein.Factory.class);
    Result result =
        stein
            .on(Sphere.ofDimension(2))
            .density(x -> 3 * x[2])
            .points(Spec.of("auto").with("count", 200))
            .integrand("z", "x3")
            .run();
    show("Guice, through " + stages.size() + " stages", result.estimate("z"), HEIGHT);
  }

  /** Replaces the check stage with one that calls the standard one, then applies a house rule. */
  private static void withOwnStage() {
    Injector injector =
        Guice.createInjector(
            Modules.override(new RiemannSteinModule())
                .with(
                    binder -> {
                      Provider<CheckStage> standard =
                          binder.getProvider(
                              Key.get(CheckStage.class, Names.named(RiemannSteinModule.NAME)));
                      binder
                          .bind(CheckStage.class)
                          .toInstance(
                              (round, values, fitted) -> {
                                Answers checked = standard.get().check(round, values, fitted);
                                return round.points().count() < 500
                                    ? checked.withWarning(
                                        new Warning("house-rule", "we publish from 500 points up"))
                                    : checked;
                              });
                    }));
    Result result =
        injector
            .getInstance(RiemannStein.Factory.class)
            .on(Sphere.ofDimension(2))
            .density(x -> 3 * x[2])
            .points(Spec.of("auto").with("count", 200))
            .integrand("z", "x3")
            .run();
    show("own stage, warning " + result.warnings().get(0).code(), result.estimate("z"), HEIGHT);
  }

  private static void show(String way, Estimate estimate, double truth) {
    String value = Digits.value(estimate.value(), estimate.margin());
    System.out.println(way + ": " + value + " +/- " + Digits.margin(estimate.margin()));
    if (!(Math.abs(estimate.value() - truth) < 3 * estimate.margin())) {
      throw new IllegalStateException("the truth is " + truth);
    }
  }
}
