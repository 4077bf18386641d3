/** What cubature and importance sampling both start from. */
@NullMarked
package org.riemannstein.integrators.shared;

import org.jspecify.annotations.NullMarked;
