/** Spaces. A manifold has few required methods, and a small interface for each further ability. */
@NullMarked
package org.riemannstein.api.manifold;

import org.jspecify.annotations.NullMarked;
