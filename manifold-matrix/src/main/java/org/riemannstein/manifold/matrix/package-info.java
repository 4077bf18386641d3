/** Manifolds of matrices, stored row by row, with the Frobenius metric. */
@NullMarked
package org.riemannstein.manifold.matrix;

import org.jspecify.annotations.NullMarked;
