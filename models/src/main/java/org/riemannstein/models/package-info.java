/** Densities that other programs and servers compute. */
@NullMarked
package org.riemannstein.models;

import org.jspecify.annotations.NullMarked;
