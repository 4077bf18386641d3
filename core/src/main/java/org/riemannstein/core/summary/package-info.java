/** Moments, quantiles, credible regions and modes, from an integrator or from draws. */
@NullMarked
package org.riemannstein.core.summary;

import org.jspecify.annotations.NullMarked;
