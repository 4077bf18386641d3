/** Running the methods, and the one rule that reconciles their answers. */
@NullMarked
package org.riemannstein.core.method;

import org.jspecify.annotations.NullMarked;
