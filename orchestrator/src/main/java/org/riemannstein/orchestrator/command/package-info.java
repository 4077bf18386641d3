/** The commands other than {@code run}, which borrow the pipeline's first stages. */
@NullMarked
package org.riemannstein.orchestrator.command;

import org.jspecify.annotations.NullMarked;
