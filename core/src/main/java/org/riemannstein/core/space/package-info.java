/** Products of manifolds, and the check that a manifold is consistent. */
@NullMarked
package org.riemannstein.core.space;

import org.jspecify.annotations.NullMarked;
