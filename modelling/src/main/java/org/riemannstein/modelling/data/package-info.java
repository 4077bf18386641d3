/** A model's data, and the readers of it. */
@NullMarked
package org.riemannstein.modelling.data;

import org.jspecify.annotations.NullMarked;
