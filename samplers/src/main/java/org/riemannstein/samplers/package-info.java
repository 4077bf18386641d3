/** Point sets and Markov chains. */
@NullMarked
package org.riemannstein.samplers;

import org.jspecify.annotations.NullMarked;
