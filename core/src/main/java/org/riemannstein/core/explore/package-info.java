/** Finds where a density's mass lies, and places points there, from the contracts alone. */
@NullMarked
package org.riemannstein.core.explore;

import org.jspecify.annotations.NullMarked;
