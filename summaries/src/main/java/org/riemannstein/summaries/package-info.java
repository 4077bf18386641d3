/** The standard queries of a summary. */
@NullMarked
package org.riemannstein.summaries;

import org.jspecify.annotations.NullMarked;
