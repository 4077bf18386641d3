/** Threads, and the choice of loops and linear algebra for a run. */
@NullMarked
package org.riemannstein.numerics.runtime;

import org.jspecify.annotations.NullMarked;
