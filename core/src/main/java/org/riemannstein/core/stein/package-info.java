/** The Stein operator, and its kernel in blocks. */
@NullMarked
package org.riemannstein.core.stein;

import org.jspecify.annotations.NullMarked;
