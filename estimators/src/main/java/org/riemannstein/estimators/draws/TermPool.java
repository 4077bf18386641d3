package org.riemannstein.estimators.draws;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.riemannstein.api.compute.Vectors;

/**
 * Lists the terms that are most likely to help one integrand, best first. A term's promise is the
 * relevance of the group that anchors it, times the link to each other group in it, and falls with
 * its degree. So the list stays in the integrand's neighbourhood, whatever the dimension.
 */
final class TermPool {
  /** What one more coordinate in a monomial leaves of a term's promise. */
  private static final double DECAY = 0.5;

  /** A flat axis's own field matters this much beside its whitened one. */
  private static final double UNWHITENED = 0.4;

  /** Groups at which terms may be anchored. */
  private static final int MOST_ANCHORS = 60;

  /** Groups that may share a term with its anchor. */
  private static final int MOST_PARTNERS = 16;

  /** With so few groups, each may matter though no correlation shows it. */
  private static final int FEW_GROUPS = 24;

  private static final double UNSEEN_LINK = 0.15;
  private static final int MOST_DEGREE = 6;

  private record Entry(Term term, int anchor, double promise) {}

  private final Fields fields;
  private final double[] byAxis;
  private final Map<Integer, Map<Integer, Double>> partners = new HashMap<>();
  private final Queue<Entry> queue =
      new PriorityQueue<>(Comparator.comparingDouble(entry -> -entry.promise()));
  private final Set<Term> terms = new LinkedHashSet<>();

  /**
   * A step's terms are bounded, since a polynomial would hide part of its mean in a tail with no
   * draws.
   */
  TermPool(
      Fields fields,
      Neighbourhoods neighbourhoods,
      double[] measured,
      double[] byAxis,
      boolean isStep) {
    this.byAxis = byAxis;
    this.fields = fields;
    double floor = measured.length <= FEW_GROUPS ? UNSEEN_LINK : 0;
    double[] relevance =
        Vectors.times(1 / Math.max(Doubles.max(measured), Double.MIN_NORMAL), measured);
    double[] spread = Arrays.stream(relevance).map(own -> Math.max(own, floor)).toArray();
    for (int group : Neighbourhoods.strongest(relevance, MOST_ANCHORS).keySet()) {
      Map<Integer, Double> links = neighbourhoods.linksOf(group);
      links.forEach((k, link) -> spread[k] = Math.max(spread[k], relevance[group] * link));
    }
    for (int anchor : Neighbourhoods.strongest(spread, MOST_ANCHORS).keySet()) {
      double[] links =
          Arrays.stream(relevance).map(other -> Math.max(floor, other * other * DECAY)).toArray();
      Map<Integer, Double> own = neighbourhoods.linksOf(anchor);
      own.forEach((other, link) -> links[other] = Math.max(links[other], Math.sqrt(link)));
      links[anchor] = 1;
      partners.put(anchor, Neighbourhoods.strongest(links, MOST_PARTNERS));
      List<Integer> along = fields.fieldsOf(anchor);
      boolean hasWhitened = along.stream().anyMatch(field -> fields.get(field).isWhitened());
      for (int field : along) {
        double share = hasWhitened && !fields.get(field).isWhitened() ? UNWHITENED : 1;
        queue.add(
            new Entry(
                new Term(field, List.of(), isStep),
                anchor,
                spread[anchor] * share * byAxis[fields.get(field).axes()[0]]));
      }
    }
  }

  /** Returns the first so many terms, or all that there are. */
  List<Term> first(int count) {
    while (terms.size() < count && !queue.isEmpty()) {
      Entry entry = queue.remove();
      if (terms.add(entry.term()) && entry.term().axes().size() < MOST_DEGREE) {
        extend(entry);
      }
    }
    return terms.stream().limit(count).toList();
  }

  private void extend(Entry entry) {
    List<Integer> present = entry.term().axes();
    Map<Integer, Double> links = partners.getOrDefault(entry.anchor(), Map.of());
    for (Map.Entry<Integer, Double> link : links.entrySet()) {
      int group = link.getKey();
      boolean isNew = present.stream().noneMatch(axis -> fields.groups().of(axis) == group);
      double promise = entry.promise() * DECAY * (isNew ? link.getValue() : 1);
      for (int axis : fields.axesOf(group)) {
        if (!(fields.hasDependentSquare(axis) && present.contains(axis))) {
          queue.add(new Entry(entry.term().times(axis), entry.anchor(), promise * byAxis[axis]));
        }
      }
    }
  }
}
