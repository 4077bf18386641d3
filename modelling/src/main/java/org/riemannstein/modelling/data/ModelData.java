package org.riemannstein.modelling.data;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Set;

/** The data of a model, by name. Only what the model names is asked for. */
public interface ModelData {
  /** Returns the names, as they are spelt. */
  Set<String> names();

  /** Returns what one of those names holds. */
  DataArray get(String name);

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
