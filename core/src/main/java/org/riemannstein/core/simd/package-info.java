/** The innermost loops, once with the Vector API and once without. */
@NullMarked
package org.riemannstein.core.simd;

import org.jspecify.annotations.NullMarked;
