/** Regression on the Stein kernel at landmarks, in sums that can be spread over a cluster. */
@NullMarked
package org.riemannstein.stein.lowrank;

import org.jspecify.annotations.NullMarked;
