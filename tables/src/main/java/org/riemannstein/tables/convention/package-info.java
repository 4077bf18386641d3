/** The standard choices for a table's {@code as}. */
@NullMarked
package org.riemannstein.tables.convention;

import org.jspecify.annotations.NullMarked;
