/** Target densities. */
@NullMarked
package org.riemannstein.api.density;

import org.jspecify.annotations.NullMarked;
