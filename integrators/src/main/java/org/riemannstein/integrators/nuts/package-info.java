/** The no-U-turn sampler on products of manifolds, with its warm-up. */
@NullMarked
package org.riemannstein.integrators.nuts;

import org.jspecify.annotations.NullMarked;
