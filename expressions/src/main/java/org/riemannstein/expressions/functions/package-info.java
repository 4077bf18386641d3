/** The standard functions of numbers. */
@NullMarked
package org.riemannstein.expressions.functions;

import org.jspecify.annotations.NullMarked;
