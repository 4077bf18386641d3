package org.riemannstein.api.points;

import java.util.List;

/**
 * What a search for a density's modes found.
 *
 * @param peaks the modes, heaviest first; none if the density was zero wherever it was tried
 * @param normalizable whether the density seems to have a finite integral
 * @param complete whether the search ended because it found no more, and not too many
 */
public record Survey(List<Peak> peaks, boolean normalizable, boolean complete) {
  /** Stands for a search that was not made. */
  public static final Survey NONE = new Survey(List.of(), true, false);

  /** Copies the list. */
  public Survey {
    peaks = List.copyOf(peaks);
  }
}
