/** Answers with their doubts: what could make a margin untrue, and the warnings for it. */
@NullMarked
package org.riemannstein.core.diagnosis;

import org.jspecify.annotations.NullMarked;
