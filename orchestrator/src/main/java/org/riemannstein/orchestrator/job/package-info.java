/** From a job's text to the objects that it names, with every mistake placed. */
@NullMarked
package org.riemannstein.orchestrator.job;

import org.jspecify.annotations.NullMarked;
