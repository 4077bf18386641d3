/** The rstein command. Nothing here is an API. */
@NullMarked
package org.riemannstein.cli;

import org.jspecify.annotations.NullMarked;
