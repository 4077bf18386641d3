/** The contracts of methods, which give means with margins. */
@NullMarked
package org.riemannstein.api.method;

import org.jspecify.annotations.NullMarked;
