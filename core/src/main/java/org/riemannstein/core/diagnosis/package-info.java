/** What is known of points and their density before any fit. */
@NullMarked
package org.riemannstein.core.diagnosis;

import org.jspecify.annotations.NullMarked;
