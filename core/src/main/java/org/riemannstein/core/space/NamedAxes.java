package org.riemannstein.core.space;

import java.util.List;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.FlatSpace;

/**
 * The flat space whose axes are the columns of a table.
 *
 * @param names the columns' names
 */
public record NamedAxes(List<String> names) implements FlatSpace, Coordinates {
  @Override
  public int dimension() {
    return names.size();
  }

  @Override
  public Coordinates coordinates() {
    return this;
  }

  @Override
  public String toString() {
    return "euclidean(" + dimension() + ")";
  }
}
