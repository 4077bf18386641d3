package org.riemannstein.tables;

import com.google.common.collect.ObjectArrays;
import java.nio.file.Path;
import java.util.List;
import org.riemannstein.testkit.GivenArguments;

/** Arguments that name a table. */
public final class TableArguments {
  private TableArguments() {}

  /** Takes one file or a list, and then keys and values in turn. */
  public static GivenArguments of(Object files, Object... pairs) {
    return GivenArguments.of(
        ObjectArrays.concat(
            new Object[] {"file", files instanceof Path file ? List.of(file) : files},
            pairs,
            Object.class));
  }
}
