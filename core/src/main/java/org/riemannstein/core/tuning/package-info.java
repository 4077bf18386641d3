/** Chooses kernels and operators, and runs the estimators with them. */
@NullMarked
package org.riemannstein.core.tuning;

import org.jspecify.annotations.NullMarked;
