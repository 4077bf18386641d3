/** Carries a job out. */
@NullMarked
package org.riemannstein.orchestrator.run;

import org.jspecify.annotations.NullMarked;
