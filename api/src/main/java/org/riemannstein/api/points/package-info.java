/** Point sets and the samplers that make them. */
@NullMarked
package org.riemannstein.api.points;

import org.jspecify.annotations.NullMarked;
