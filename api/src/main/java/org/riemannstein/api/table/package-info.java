/** What a plugin can add to the reading of tables. */
@NullMarked
package org.riemannstein.api.table;

import org.jspecify.annotations.NullMarked;
