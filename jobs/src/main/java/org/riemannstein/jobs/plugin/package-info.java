/** Finds plugins and describes them. */
@NullMarked
package org.riemannstein.jobs.plugin;

import org.jspecify.annotations.NullMarked;
