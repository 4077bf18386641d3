package org.riemannstein.modelling.data;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.riemannstein.api.table.Convention;

/** The data of a model, by name. Only what the model names is asked for. */
public interface ModelData {
  /** Returns the names, as they are spelt. */
  Set<String> names();

  /** Returns what one of those names holds. */
  DataArray get(String name);

  /** Returns a column with its numbers as labels too. Anything else comes as it is. */
  default DataArray labels(String name) {
    DataArray array = get(name);
    if (!array.text().isEmpty() || !array.shape().isEmpty()) {
      return array;
    }
    List<String> text = Arrays.stream(array.entries()[0]).mapToObj(NestedLists::label).toList();
    return new DataArray(array.rows(), List.of(), new double[0][], text, array.place());
  }

  /** Returns the convention by which a name's points were joined from columns. */
  default Optional<Convention> convention(String name) {
    return Optional.empty();
  }

  /** Says why a name that was read holds labels, if it may be meant to hold numbers. */
  default Optional<String> doubt(String name) {
    return Optional.empty();
  }

  /** Returns data that are already in memory. */
  static ModelData of(Map<String, DataArray> arrays) {
    return new ModelData() {
      @Override
      public Set<String> names() {
        return arrays.keySet();
      }

      @Override
      public DataArray get(String name) {
        return requireNonNull(arrays.get(name));
      }
    };
  }
}
