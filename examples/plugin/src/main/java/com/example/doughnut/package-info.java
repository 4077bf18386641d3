/** A manifold, a density, a kernel and a sampler that rstein does not ship. */
@org.jspecify.annotations.NullMarked
package com.example.doughnut;
