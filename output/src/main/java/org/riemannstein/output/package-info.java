/** Writes JSON, CSV and whole files. */
@NullMarked
package org.riemannstein.output;

import org.jspecify.annotations.NullMarked;
