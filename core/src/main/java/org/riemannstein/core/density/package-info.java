/** Densities that serve every manifold. */
@NullMarked
package org.riemannstein.core.density;

import org.jspecify.annotations.NullMarked;
