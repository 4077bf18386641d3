/** Threads, block arithmetic and linear algebra. */
@NullMarked
package org.riemannstein.api.compute;

import org.jspecify.annotations.NullMarked;
