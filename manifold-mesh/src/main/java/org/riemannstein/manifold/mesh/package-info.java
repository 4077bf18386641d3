/** Surfaces of flat triangles: their files, their spectrum and their cubature. */
@NullMarked
package org.riemannstein.manifold.mesh;

import org.jspecify.annotations.NullMarked;
