/** Control variates for draws, chosen and judged on stretches of the chain that they never saw. */
@NullMarked
package org.riemannstein.estimators.draws;

import org.jspecify.annotations.NullMarked;
