/** Distinct points, with the density evaluated at them. */
@NullMarked
package org.riemannstein.core.sample;

import org.jspecify.annotations.NullMarked;
