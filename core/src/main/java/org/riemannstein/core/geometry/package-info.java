/** What can be worked out about a manifold from its contract. */
@NullMarked
package org.riemannstein.core.geometry;

import org.jspecify.annotations.NullMarked;
