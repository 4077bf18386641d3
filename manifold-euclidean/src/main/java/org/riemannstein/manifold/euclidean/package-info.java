/** Flat spaces. */
@NullMarked
package org.riemannstein.manifold.euclidean;

import org.jspecify.annotations.NullMarked;
