/** Places the automatic points. */
@NullMarked
package org.riemannstein.core.design;

import org.jspecify.annotations.NullMarked;
