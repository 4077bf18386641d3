/** Adaptive cubature on pieces of a surface that has no chart of the whole. */
@NullMarked
package org.riemannstein.numerics.cubature;

import org.jspecify.annotations.NullMarked;
