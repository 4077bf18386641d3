package org.riemannstein.api.density;

import java.util.List;

/**
 * A density that is made of simpler ones, as a mixture is. The search for modes climbs each part,
 * and so finds a spike that it would never land on.
 */
public interface KnownParts {
  /** Returns the parts. They need have no finite integral. */
  List<DifferentiableDensity> parts();
}
