/** The graph of a formula: its simplification, its derivatives and its evaluation. */
@NullMarked
package org.riemannstein.expressions.graph;

import org.jspecify.annotations.NullMarked;
