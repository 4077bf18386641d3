/** The Gaussian process that stands in for a costly density. */
@NullMarked
package org.riemannstein.emulators;

import org.jspecify.annotations.NullMarked;
