/** A kernel model of a costly log density, which a few hundred well-chosen calls can fix. */
@NullMarked
package org.riemannstein.core.emulation;

import org.jspecify.annotations.NullMarked;
