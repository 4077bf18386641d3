/** What a run returns. Only the framework implements these interfaces, so they may gain methods. */
@NullMarked
package org.riemannstein.api.result;

import org.jspecify.annotations.NullMarked;
