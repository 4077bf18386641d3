/** The contracts of queries, which give the figures of a summary. */
@NullMarked
package org.riemannstein.api.query;

import org.jspecify.annotations.NullMarked;
