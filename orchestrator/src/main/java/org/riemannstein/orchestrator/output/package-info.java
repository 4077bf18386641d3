/** Writes JSON and files. */
@NullMarked
package org.riemannstein.orchestrator.output;

import org.jspecify.annotations.NullMarked;
