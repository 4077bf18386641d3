/** Reads users' tables, in the forms in which they are really saved, as points or as data. */
@NullMarked
package org.riemannstein.tables;

import org.jspecify.annotations.NullMarked;
