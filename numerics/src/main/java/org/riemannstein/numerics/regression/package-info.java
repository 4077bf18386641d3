/** Gaussian-process regression. */
@NullMarked
package org.riemannstein.numerics.regression;

import org.jspecify.annotations.NullMarked;
