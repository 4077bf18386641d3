/** Densities that users write in a manifold's coordinates. */
@NullMarked
package org.riemannstein.orchestrator.density;

import org.jspecify.annotations.NullMarked;
