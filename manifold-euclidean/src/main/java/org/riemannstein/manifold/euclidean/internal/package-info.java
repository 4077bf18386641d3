/** The plugins and density of flat spaces. Not for use outside this module. */
@NullMarked
package org.riemannstein.manifold.euclidean.internal;

import org.jspecify.annotations.NullMarked;
