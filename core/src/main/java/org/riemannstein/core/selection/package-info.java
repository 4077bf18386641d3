/** Chooses the kernel, operator and estimator that a job leaves open, and fits with them. */
@NullMarked
package org.riemannstein.core.selection;

import org.jspecify.annotations.NullMarked;
