/** Spheres and caps. */
@NullMarked
package org.riemannstein.manifold.sphere;

import org.jspecify.annotations.NullMarked;
