package org.riemannstein.core.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.riemannstein.numerics.sample.Repeats;

/**
 * The value and score at each place that was evaluated. Places are held in flat arrays under an
 * open-addressed index, since a million boxed keys would not fit a small heap.
 */
final class PlaceTable {
  /** Stands for a place that is not in the table. */
  static final int ABSENT = -1;

  /** 64 MB. It holds a million places of a sphere, and a long chain must not fill the heap. */
  private static final int MOST_NUMBERS = 8 << 20;

  /** Places in one array. The table grows by an array at a time, and so leaves no garbage. */
  private static final int PAGE = 64;

  private final int width;
  private final int stride;
  private final int mostPlaces;
  private final BitSet hasValue = new BitSet();
  private final BitSet hasScore = new BitSet();

  /** For each place in turn: its coordinates, its score and its value. */
  private final List<double[]> pages = new ArrayList<>();

  /**
   * The high half of a slot is its place's hash, which spares a probe from reading the record. The
   * low half is one more than the place's number, so that 0 is free.
   */
  private long[] slots = new long[2 * PAGE];

  private int size;

  /** The place after the one that was last found. */
  private int next;

  PlaceTable(int width) {
    this.width = width;
    stride = 2 * width + 1;
    mostPlaces =
        (int) Math.min(MOST_NUMBERS, Runtime.getRuntime().maxMemory() / (16 * Double.BYTES))
            / stride;
  }

  /** Returns the number of a place, or {@link #ABSENT}. */
  int find(double[] point) {
    // Scores are asked for in the order of the values, and the next record is already in cache.
    int found = next < size && holds(next, point) ? next : search(point);
    next = found + 1;
    return found;
  }

  /**
   * Adds a place that is absent and returns its number, or {@link #ABSENT} if the table is full.
   */
  int add(double[] point) {
    if (size == mostPlaces) {
      return ABSENT;
    }
    if (size % PAGE == 0) {
      pages.add(new double[PAGE * stride]);
    }
    if (2 * size == slots.length) {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (long entry : old) {
        if (entry != 0) {
          insert(entry);
        }
      }
    }
    System.arraycopy(point, 0, page(size), start(size), width);
    insert((long) Repeats.hash(point) << Integer.SIZE | ++size);
    return size - 1;
  }

  boolean hasValue(int place) {
    return place != ABSENT && hasValue.get(place);
  }

  boolean hasScore(int place) {
    return place != ABSENT && hasScore.get(place);
  }

  double value(int place) {
    return page(place)[start(place) + 2 * width];
  }

  double[] score(int place) {
    return Arrays.copyOfRange(page(place), start(place) + width, start(place) + 2 * width);
  }

  void setValue(int place, double value) {
    if (place != ABSENT) {
      page(place)[start(place) + 2 * width] = value;
      hasValue.set(place);
    }
  }

  void setScore(int place, double[] score) {
    if (place != ABSENT) {
      System.arraycopy(score, 0, page(place), start(place) + width, width);
      hasScore.set(place);
    }
  }

  private double[] page(int place) {
    return pages.get(place / PAGE);
  }

  private int start(int place) {
    return place % PAGE * stride;
  }

  private boolean holds(int place, double[] point) {
    return Arrays.equals(page(place), start(place), start(place) + width, point, 0, width);
  }

  private int search(double[] point) {
    int hash = Repeats.hash(point);
    int slot = hash & (slots.length - 1);
    while (slots[slot] != 0
        && (slots[slot] >>> Integer.SIZE != hash || !holds((int) slots[slot] - 1, point))) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return (int) slots[slot] - 1;
  }

  private void insert(long entry) {
    int slot = (int) (entry >>> Integer.SIZE) & (slots.length - 1);
    while (slots[slot] != 0) {
      slot = (slot + 1) & (slots.length - 1);
    }
    slots[slot] = entry;
  }
}
