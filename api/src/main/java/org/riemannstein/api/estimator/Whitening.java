package org.riemannstein.api.estimator;

/**
 * Marks an {@link Estimator} whose kernel should see the unbounded flat axes with their correlation
 * removed. The problem's points and sites stay as they are.
 */
public interface Whitening {}
