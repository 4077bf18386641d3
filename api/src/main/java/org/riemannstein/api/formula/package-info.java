/** What a plugin can add to the formula language. */
@NullMarked
package org.riemannstein.api.formula;

import org.jspecify.annotations.NullMarked;
