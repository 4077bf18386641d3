/** The plain average of draws. */
@NullMarked
package org.riemannstein.integrators;

import org.jspecify.annotations.NullMarked;
