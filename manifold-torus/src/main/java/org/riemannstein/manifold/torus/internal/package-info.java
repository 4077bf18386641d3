/** The plugins and densities of tori. Not for use outside this module. */
@NullMarked
package org.riemannstein.manifold.torus.internal;

import org.jspecify.annotations.NullMarked;
