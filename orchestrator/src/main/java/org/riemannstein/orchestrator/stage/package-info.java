/** The pipeline of a run, and its standard stages. */
@NullMarked
package org.riemannstein.orchestrator.stage;

import org.jspecify.annotations.NullMarked;
