/**
 * The expression language. Text is parsed to a tree of terms, lowered to a graph with shared
 * subexpressions, and run as a tape; sums over data run as loops over blocks of rows.
 */
@NullMarked
package org.riemannstein.expressions;

import org.jspecify.annotations.NullMarked;
