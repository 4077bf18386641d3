/** The innermost loops, once with the Vector API and once without. */
@NullMarked
package org.riemannstein.numerics.simd;

import org.jspecify.annotations.NullMarked;
