/** Reads users' tables, in the forms in which they are really saved, as points or as data. */
@NullMarked
package org.riemannstein.orchestrator.table;

import org.jspecify.annotations.NullMarked;
