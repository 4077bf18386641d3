/** The services that a jar provides, and the parameters that they declare. */
@NullMarked
package org.riemannstein.api.plugin;

import org.jspecify.annotations.NullMarked;
