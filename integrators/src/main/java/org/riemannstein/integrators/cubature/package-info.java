/** Adaptive cubature. */
@NullMarked
package org.riemannstein.integrators.cubature;

import org.jspecify.annotations.NullMarked;
