package org.riemannstein.manifold.mesh;

import java.util.stream.IntStream;

/** Sets of numbers that can be joined, with path halving. */
final class DisjointSets {
  private final int[] parents;

  DisjointSets(int size) {
    parents = IntStream.range(0, size).toArray();
  }

  int find(int member) {
    int root = member;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  /** The second one's set keeps its root. */
  void join(int first, int second) {
    parents[find(first)] = find(second);
  }
}
