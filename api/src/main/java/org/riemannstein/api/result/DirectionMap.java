package org.riemannstein.api.result;

import java.util.List;

/** The posterior density of one direction, with every other parameter integrated out. */
public interface DirectionMap {
  /** Returns the probability in a steradian at each of some unit vectors. */
  double[] densities(List<double[]> directions);

  /** Returns the probability of the region in which the density is above a value. */
  double level(double density);

  /** Returns the steradians of the smallest region that holds a probability. */
  Figure area(double level);
}
