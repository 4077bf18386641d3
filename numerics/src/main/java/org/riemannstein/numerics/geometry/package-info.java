/** Tangent spaces, length scales, symmetries and modes, for any manifold. */
@NullMarked
package org.riemannstein.numerics.geometry;

import org.jspecify.annotations.NullMarked;
