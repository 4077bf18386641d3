/** Surfaces that equations define, and their cubature. */
@NullMarked
package org.riemannstein.manifold.levelset;

import org.jspecify.annotations.NullMarked;
