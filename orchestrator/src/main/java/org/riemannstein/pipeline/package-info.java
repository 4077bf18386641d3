/**
 * The stages of a run, in order: model, survey, points, values, fit, check and result. {@link
 * org.riemannstein.RiemannSteinModule} binds each, and a host may replace any. A stage is shared by
 * runs on many threads, so it keeps no state.
 */
@NullMarked
package org.riemannstein.pipeline;

import org.jspecify.annotations.NullMarked;
