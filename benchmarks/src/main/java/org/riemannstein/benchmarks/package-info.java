/** Measurements, each a ratio to a baseline in the same run. */
@NullMarked
package org.riemannstein.benchmarks;

import org.jspecify.annotations.NullMarked;
