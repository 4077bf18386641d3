package org.riemannstein.estimators.draws;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.numerics.sample.Indices;

/**
 * The blend of the plain average and some control variates that has the least held-out variance
 * (Wolpert, "Stacked generalization", Neural Networks 5, 1992).
 */
final class Stack {
  /** Steps towards or away from one member; the variance has long settled by then. */
  private static final int ROUNDS = 12;

  /**
   * A fit that leaves under this share of the variance has its residuals in a few tail points. Its
   * own constant, which discounts those, is then as good as their average, and the two are
   * averaged.
   */
  private static final double CLOSE = 0.01;

  private final Folds folds;
  private final double[] values;
  private final List<Member> members = new ArrayList<>();
  private final double[] shares;
  private double[] residuals;

  Stack(Folds folds, double[] values, List<Member> fitted) {
    this.folds = folds;
    this.values = values;
    members.add(new Member("average", new double[values.length], OptionalDouble.empty()));
    fitted.stream().filter(member -> Vectors.isFinite(member.variate())).forEach(members::add);
    List<double[]> own =
        members.stream().map(member -> Vectors.plus(values, -1, member.variate())).toList();
    double[] variances = own.stream().mapToDouble(each -> folds.covariance(each, each)).toArray();
    int best = Indices.ascending(variances)[0];
    shares = Vectors.axis(own.size(), best);
    residuals = own.get(best);
    for (int round = 0; round < ROUNDS * own.size(); round++) {
      moveTowards(round % own.size(), own.get(round % own.size()));
    }
  }

  private void moveTowards(int member, double[] own) {
    double[] way = Vectors.plus(own, -1, residuals);
    double length = folds.covariance(way, way);
    if (length > 0 && shares[member] < 1) {
      double least = -shares[member] / (1 - shares[member]);
      double step = Doubles.constrainToRange(-folds.covariance(way, residuals) / length, least, 1);
      residuals = Vectors.plus(residuals, step, way);
      Arrays.setAll(shares, k -> Math.max(0, (1 - step) * shares[k] + (k == member ? step : 0)));
    }
  }

  Fit fit() {
    double average = folds.mean(residuals);
    double fitted = 0;
    double shift = 0;
    for (int k = 0; k < shares.length; k++) {
      Member member = members.get(k);
      DoubleSupplier plain = () -> folds.mean(values) - folds.mean(member.variate());
      double own = member.constant().orElseGet(plain);
      fitted += shares[k] * own;
      shift += member.family().equals("polynomial") ? shares[k] * (own - plain.getAsDouble()) : 0;
    }
    boolean isClose =
        folds.covariance(residuals, residuals) < CLOSE * folds.covariance(values, values);
    Fit fit =
        folds.fit(
            values,
            Vectors.plus(values, -1, residuals),
            shift + (isClose ? (fitted - average - shift) / 2 : 0));
    for (int k = 0; k < shares.length; k++) {
      String name = members.get(k).family() + "Share";
      fit = fit.withDetail(name, fit.details().getOrDefault(name, 0.0) + shares[k]);
    }
    return fit;
  }
}
