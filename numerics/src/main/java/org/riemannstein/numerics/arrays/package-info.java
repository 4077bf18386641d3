/** Building arrays and lists by index. */
@NullMarked
package org.riemannstein.numerics.arrays;

import org.jspecify.annotations.NullMarked;
