/** The grammar of formulas and models. */
@NullMarked
package org.riemannstein.expressions.syntax;

import org.jspecify.annotations.NullMarked;
