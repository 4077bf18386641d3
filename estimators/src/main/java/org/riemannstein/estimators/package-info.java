/** The estimator plugins. */
@NullMarked
package org.riemannstein.estimators;

import org.jspecify.annotations.NullMarked;
