/** Probability laws with their arguments, as formulas. */
@NullMarked
package org.riemannstein.expressions.laws;

import org.jspecify.annotations.NullMarked;
