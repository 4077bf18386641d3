/** Thinning and testing by the kernel Stein discrepancy, in memory that is linear in the points. */
@NullMarked
package org.riemannstein.stein.discrepancy;

import org.jspecify.annotations.NullMarked;
