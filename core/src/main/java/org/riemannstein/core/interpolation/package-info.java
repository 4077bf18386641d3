/**
 * Plain kernel interpolation of a function from its values, with no score and no Stein operator.
 */
@NullMarked
package org.riemannstein.core.interpolation;

import org.jspecify.annotations.NullMarked;
