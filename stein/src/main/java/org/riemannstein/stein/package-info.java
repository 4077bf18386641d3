/**
 * The mathematics of the Riemann–Stein kernel method, with which an estimator plugin is written.
 */
@NullMarked
package org.riemannstein.stein;

import org.jspecify.annotations.NullMarked;
