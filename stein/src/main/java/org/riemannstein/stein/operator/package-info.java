/** The Stein operator, and its kernel in blocks. */
@NullMarked
package org.riemannstein.stein.operator;

import org.jspecify.annotations.NullMarked;
