/** Stein control variates on a sampler's draws, and the method that rests on them. */
@NullMarked
package org.riemannstein.integrators.variates;

import org.jspecify.annotations.NullMarked;
