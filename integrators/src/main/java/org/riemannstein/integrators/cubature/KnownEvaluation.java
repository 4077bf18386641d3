package org.riemannstein.integrators.cubature;

/**
 * A place where the density is already known. A cell whose nodes all lie far below it has missed
 * something.
 *
 * @param place where it is in the cube
 * @param level the log of the mass in a unit of the cube there
 */
record KnownEvaluation(double[] place, double level) {}
