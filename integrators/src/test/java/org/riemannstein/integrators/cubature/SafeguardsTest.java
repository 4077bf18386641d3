package org.riemannstein.integrators.cubature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.points.Peak;
import org.riemannstein.integrators.FlatRequest;
import org.riemannstein.integrators.charts.Atlas;
import org.riemannstein.integrators.shared.BatchEvaluation;

/** Each of cubature's safeguards alone, on one cell, against elementary closed forms. */
class SafeguardsTest {
  private static final List<LineRule> RULES =
      IntStream.range(0, 4).mapToObj(k -> new LineRule(12, k % 2 == 1, k >= 2)).toList();
  private static final BatchEvaluation LINE = batch(1, x -> 0);
  private static final Box MIDDLE = new Box(new double[] {-0.5}, new double[] {0.5});

  private static BatchEvaluation batch(int dimension, ToDoubleFunction<double[]> log) {
    return new BatchEvaluation(new FlatRequest(dimension, log));
  }

  /** It takes s to x = 3s / (1 − s²) on each axis. */
  private static Cube cube(int dimension) {
    FlatRequest request = new FlatRequest(dimension, x -> 0);
    return new Cube(new Atlas(request.manifold()), request.peaks(), new double[] {1});
  }

  private static ProductRule rule(Box box) {
    return new ProductRule(cube(box.low().length), box, RULES);
  }

  private static Observable of(ToDoubleFunction<double[]> function) {
    return places -> places.stream().mapToDouble(function).toArray();
  }

  private static Observable indicator(ToDoubleFunction<double[]> edge) {
    return new Observable() {
      @Override
      public double[] at(List<double[]> places) {
        return of(x -> edge.applyAsDouble(x) > 0 ? 1 : 0).at(places);
      }

      @Override
      public List<Observable> edges() {
        return List.of(of(edge));
      }
    };
  }

  private static double[] atNodes(ProductRule rule, Observable function) {
    return function.at(rule.points(new double[rule.size]));
  }

  private static double[] roots(ProductRule rule, List<Crossing> crossings) {
    Crossing.solve(crossings, rule, 0, LINE);
    return crossings.stream()
        .mapToDouble(own -> rule.pointOn(0, 0, own.root())[0])
        .sorted()
        .toArray();
  }

  @Test
  void theTangencySearchFindsTwoCrossingsBetweenNodes() {
    ProductRule rule = rule(MIDDLE);
    Observable edge = of(x -> 1e-4 - (x[0] - 0.05) * (x[0] - 0.05));
    double[] levels = atNodes(rule, edge);
    assertThat(Arrays.stream(levels)).allMatch(level -> level < 0);
    assertThat(roots(rule, TangencySearch.crossings(rule, 0, edge, levels, LINE)))
        .containsExactly(new double[] {0.04, 0.06}, within(1e-9));
  }

  @Test
  void anEdgeBeyondTheLastNodeIsFound() {
    ProductRule rule = rule(Box.whole(1));
    Observable edge = of(x -> x[0] - 500);
    double[] levels = atNodes(rule, edge);
    assertThat(Arrays.stream(levels)).allMatch(level -> level < 0);
    assertThat(roots(rule, Crossing.find(rule, 0, edge, levels, LINE)))
        .containsExactly(new double[] {500}, within(1e-4));
  }

  @Test
  void thePeakBoundReachesAPeakBetweenNodes() {
    ProductRule rule = rule(MIDDLE);
    PeakBound bound = PeakBound.of(rule, atNodes(rule, of(x -> -1e4 * x[0] * x[0])));
    assertThat(bound.height()).isLessThan(-100);
    assertThat(bound.height() + bound.rise()).isPositive();
    assertThat(new HiddenPeak(MIDDLE, bound, List.of()).level).isPositive();
    assertThat(PeakBound.of(rule, atNodes(rule, of(x -> x[0]))).rise()).isZero();
  }

  @Test
  void aHighNodeOnAFaceAlertsOnlyTheCellsThatTouchIt() {
    List<Box> boxes = new ArrayList<>(Box.whole(1).halved(0));
    boxes.addAll(boxes.remove(1).halved(0));
    BatchEvaluation normal = batch(1, x -> -x[0] * x[0] / 2);
    List<Cell> cells =
        boxes.stream().map(box -> new Cell(rule(box), List.of(), normal, List.of())).toList();
    Neighbours.inform(cells, List.of(new KnownEvaluation(new double[] {0}, 20)));
    assertThat(cells)
        .extracting(cell -> cell.hidden.level == 20)
        .containsExactly(true, true, false);
  }

  /** The face at s = 0.5 is x = 2, where x² lies 3 from a mean of 1. */
  @Test
  void aCellWithNoMassMeasuresItsFunctionsAtAMissedPeak() {
    List<Observable> square = List.of(of(x -> x[0] * x[0]));
    BatchEvaluation empty = batch(1, x -> Double.NEGATIVE_INFINITY);
    List<KnownEvaluation> onFace = List.of(new KnownEvaluation(new double[] {0.5}, 0));
    assertThat(new Cell(rule(MIDDLE), onFace, empty, square).missedGap(0, 1))
        .isCloseTo(3, within(1e-9));
    assertThat(new Cell(rule(MIDDLE), List.of(), empty, square).missedGap(0, 1)).isZero();
  }

  private static CellMoments moments(Observable function) {
    Box box = new Box(new double[] {-0.5, -0.5}, new double[] {0.5, 0.5});
    return new Cell(rule(box), List.of(), batch(2, x -> 0), List.of(function)).moments.get(0);
  }

  @Test
  void aRegionThatHoldsNoNodeStillHasAnError() {
    CellMoments moments = moments(indicator(x -> 1e-4 - Vectors.dot(x, x)));
    assertThat(moments.mean()).isZero();
    assertThat(moments.errors()[0]).isGreaterThan(1e-6);
    assertThat(moments(indicator(x -> -1 - Vectors.dot(x, x))).errors()[0]).isLessThan(1e-300);
  }

  /** The cell is the square from −2 to 2. */
  @Test
  void aCutIsExactAcrossACellAndRoughWhereItTurns() {
    CellMoments across = moments(indicator(x -> x[0] - 1));
    assertThat(across.mean()).isCloseTo(0.25, within(1e-6));
    assertThat(across.isRough()).isFalse();
    assertThat(moments(indicator(x -> 1 - Vectors.dot(x, x))).isRough()).isTrue();
  }

  @Test
  void aCuspShowsInTheCoefficients() {
    ProductRule rule = rule(MIDDLE);
    assertThat(rule.showsKink(atNodes(rule, of(x -> Math.abs(x[0] - 0.3))), rule.weights(), 1e-12))
        .isTrue();
    assertThat(rule.showsKink(atNodes(rule, of(x -> x[0])), rule.weights(), 1e-12)).isFalse();
  }

  @Test
  void theFirstBoxesAreSmallAtASharpModeAndEvenElsewhere() {
    List<Peak> peaks =
        List.of(
            new Peak(new double[] {0}, 0, new double[][] {{1}}),
            new Peak(new double[] {2}, 0, new double[][] {{1e-4}}));
    Cube cube =
        new Cube(new Atlas(new FlatRequest(1, x -> 0).manifold()), peaks, new double[] {0.9, 0.1});
    List<Box> boxes = FirstBoxes.of(cube, 16, 1000).orElseThrow();
    assertThat(boxes).allMatch(box -> box.width(0) <= 2.0 / 16);
    assertThat(boxes)
        .filteredOn(box -> cube.offset(0, box.low()[0]) < 2 && cube.offset(0, box.high()[0]) >= 2)
        .singleElement()
        .matches(box -> box.width(0) < 1e-3);
    assertThat(FirstBoxes.of(cube, 16, 8)).isEmpty();
  }

  @Test
  void whiteningLaysTheFirstAxisAlongARidge() {
    Peak ridge = new Peak(new double[2], 0, new double[][] {{1, 2}, {0, 0.01}});
    Cube cube =
        new Cube(
            new Atlas(new FlatRequest(2, x -> 0).manifold()), List.of(ridge), new double[] {1});
    assertThat(cube.point(new double[] {1, 0})).containsExactly(new double[] {1, 2}, within(1e-9));
  }
}
