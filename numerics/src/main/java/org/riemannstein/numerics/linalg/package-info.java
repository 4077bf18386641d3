/** Linear algebra in pure Java, and a tiled Cholesky factor over any library. */
@NullMarked
package org.riemannstein.numerics.linalg;

import org.jspecify.annotations.NullMarked;
