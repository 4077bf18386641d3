/** What every contract shares: exceptions, warnings and descriptions of plugins. */
@NullMarked
package org.riemannstein.api;

import org.jspecify.annotations.NullMarked;
