/** The entry point, for plain Java and for Guice. */
@NullMarked
package org.riemannstein;

import org.jspecify.annotations.NullMarked;
