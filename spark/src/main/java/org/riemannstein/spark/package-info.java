/** The low-rank estimator on Apache Spark. */
@NullMarked
package org.riemannstein.spark;

import org.jspecify.annotations.NullMarked;
