/** Integrates from the density's values alone, as a witness to the Stein fit. */
@NullMarked
package org.riemannstein.core.cubature;

import org.jspecify.annotations.NullMarked;
