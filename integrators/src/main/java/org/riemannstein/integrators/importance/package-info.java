/** Adaptive importance sampling. */
@NullMarked
package org.riemannstein.integrators.importance;

import org.jspecify.annotations.NullMarked;
