/** Finds plugins and describes them. */
@NullMarked
package org.riemannstein.orchestrator.plugin;

import org.jspecify.annotations.NullMarked;
