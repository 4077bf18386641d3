/** Distinct points, with the density evaluated at them. */
@NullMarked
package org.riemannstein.numerics.sample;

import org.jspecify.annotations.NullMarked;
