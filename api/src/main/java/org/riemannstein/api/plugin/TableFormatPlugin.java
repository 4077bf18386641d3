package org.riemannstein.api.plugin;

import java.util.List;
import org.riemannstein.api.table.TableFile;
import org.riemannstein.api.table.TableFormat;

/**
 * Provides a format of files, which {@code file} points and {@code data} then read. A file that no
 * plugin recognises is read as a plain table.
 */
public abstract class TableFormatPlugin extends Plugin {
  /** Declares the plugin. */
  protected TableFormatPlugin(String name, String summary) {
    super(name, summary, List.of());
  }

  /**
   * Returns each table that a file holds, or none if the file is of another format. Go by its
   * content where possible, since a pipe has no name.
   */
  public abstract List<TableFormat> recognise(TableFile file);

  /**
   * Returns whether it yields to any other plugin that recognises the same file. Otherwise such a
   * file is refused.
   */
  public boolean isFallback() {
    return false;
  }
}
