/** Base kernels, to which the Stein operator is applied. */
@NullMarked
package org.riemannstein.api.kernel;

import org.jspecify.annotations.NullMarked;
