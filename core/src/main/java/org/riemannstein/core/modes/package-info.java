/** Finds a density's modes, their widths and the valleys between them. */
@NullMarked
package org.riemannstein.core.modes;

import org.jspecify.annotations.NullMarked;
