/** The formats of programs whose files need more than a separator and a header. */
@NullMarked
package org.riemannstein.tables.format;

import org.jspecify.annotations.NullMarked;
