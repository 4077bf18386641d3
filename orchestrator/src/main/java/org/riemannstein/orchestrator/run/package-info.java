/**
 * What every command shares: the host's services, the record of a run, and the common part of a
 * result.
 */
@NullMarked
package org.riemannstein.orchestrator.run;

import org.jspecify.annotations.NullMarked;
