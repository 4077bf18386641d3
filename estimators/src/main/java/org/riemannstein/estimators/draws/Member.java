package org.riemannstein.estimators.draws;

import java.util.OptionalDouble;

/**
 * One family's control variate for one integrand.
 *
 * @param family the word under which a result reports its share of the blend
 * @param variate at each distinct point, a function of mean zero that was fitted without that
 *     point's fold
 * @param constant the fits' own estimate of the mean, for a family that has a better one than its
 *     held-out residuals give
 */
record Member(String family, double[] variate, OptionalDouble constant) {}
