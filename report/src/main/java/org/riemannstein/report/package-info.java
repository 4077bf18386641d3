/** One self-contained page for any result. */
@NullMarked
package org.riemannstein.report;

import org.jspecify.annotations.NullMarked;
