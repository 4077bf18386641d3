package org.riemannstein.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.riemannstein.api.result.Panel;

/** A table that grows a row at a time. */
final class TableBuilder {
  private final List<List<String>> rows = new ArrayList<>();

  TableBuilder(Object... header) {
    add(header);
  }

  void add(Object... cells) {
    rows.add(Arrays.stream(cells).map(String::valueOf).toList());
  }

  Panel.Rows titled(String title) {
    return new Panel.Rows(title, "", rows);
  }
}
