/**
 * Extend one class for each contract and supply an instance. All randomness is seeded, and a
 * statistical check allows five standard errors: a right plugin fails one in about a million seeds.
 */
@NullMarked
package org.riemannstein.testkit;

import org.jspecify.annotations.NullMarked;
