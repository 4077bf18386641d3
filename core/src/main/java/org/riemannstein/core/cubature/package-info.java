/**
 * Integration by many cheap evaluations of the density. It uses no score, and so shares no fault
 * with the Stein fit.
 */
@NullMarked
package org.riemannstein.core.cubature;

import org.jspecify.annotations.NullMarked;
