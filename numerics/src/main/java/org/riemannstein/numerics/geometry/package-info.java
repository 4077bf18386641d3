/** Checks the density, the points and the fits, and says why an answer may be doubted. */
@NullMarked
package org.riemannstein.numerics.geometry;

import org.jspecify.annotations.NullMarked;
