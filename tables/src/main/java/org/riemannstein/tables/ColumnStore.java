package org.riemannstein.tables;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Columns of numbers that grow a row at a time. */
final class ColumnStore {
  private final List<ImmutableDoubleArray.Builder> columns;

  ColumnStore(int width) {
    columns = Stream.generate(ImmutableDoubleArray::builder).limit(width).toList();
  }

  void add(double[] values, int from) {
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).add(values[from + i]);
    }
  }

  double[][] toArrays() {
    return columns.stream().map(column -> column.build().toArray()).toArray(double[][]::new);
  }

  Map<String, double[]> toMap(List<String> names) {
    double[][] arrays = toArrays();
    Map<String, double[]> map = new LinkedHashMap<>();
    for (int i = 0; i < arrays.length; i++) {
      map.put(names.get(i), arrays[i]);
    }
    return Collections.unmodifiableMap(map);
  }
}
