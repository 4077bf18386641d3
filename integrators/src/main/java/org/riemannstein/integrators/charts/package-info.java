/** Coordinates centred on a density's peak, for any manifold, from its contracts alone. */
@NullMarked
package org.riemannstein.integrators.charts;

import org.jspecify.annotations.NullMarked;
