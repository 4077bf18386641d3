/** The steps from a job to its answers. */
@NullMarked
package org.riemannstein.orchestrator.flow;

import org.jspecify.annotations.NullMarked;
