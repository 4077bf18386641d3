/** The plugins and density of matrix manifolds. Not for use outside this module. */
@NullMarked
package org.riemannstein.manifold.matrix.internal;

import org.jspecify.annotations.NullMarked;
