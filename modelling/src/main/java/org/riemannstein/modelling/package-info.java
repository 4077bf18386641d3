/** Models as a paper writes them, which become a manifold and a density. */
@NullMarked
package org.riemannstein.modelling;

import org.jspecify.annotations.NullMarked;
