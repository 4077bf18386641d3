/** Radial kernels. */
@NullMarked
package org.riemannstein.kernels;

import org.jspecify.annotations.NullMarked;
