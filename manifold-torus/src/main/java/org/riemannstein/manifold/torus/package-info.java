/** Tori. */
@NullMarked
package org.riemannstein.manifold.torus;

import org.jspecify.annotations.NullMarked;
