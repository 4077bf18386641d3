/** From a job's text to the objects that it names, with every mistake placed. */
@NullMarked
package org.riemannstein.jobs;

import org.jspecify.annotations.NullMarked;
