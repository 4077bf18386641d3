/** The contracts of probability laws. */
@NullMarked
package org.riemannstein.api.law;

import org.jspecify.annotations.NullMarked;
