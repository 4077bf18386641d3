/** Estimators, and the problem that they are handed. */
@NullMarked
package org.riemannstein.api.estimator;

import org.jspecify.annotations.NullMarked;
