/** Vectors, matrices and rows of them, as formulas combine and index them. */
@NullMarked
package org.riemannstein.expressions.arrays;

import org.jspecify.annotations.NullMarked;
