/** Native linear algebra from OpenBLAS. */
@NullMarked
package org.riemannstein.linalg.openblas;

import org.jspecify.annotations.NullMarked;
