/** The tables and figures of the page. Not for use outside this module. */
@NullMarked
package org.riemannstein.report.internal;

import org.jspecify.annotations.NullMarked;
