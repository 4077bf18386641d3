/** The estimators, and the factored Stein matrix that they share. */
@NullMarked
package org.riemannstein.core.estimator;

import org.jspecify.annotations.NullMarked;
