/** The plugins and densities of spheres and caps. Not for use outside this module. */
@NullMarked
package org.riemannstein.manifold.sphere.internal;

import org.jspecify.annotations.NullMarked;
