package org.riemannstein.api.result;

import java.util.List;

/**
 * One piece of a report. Its title, caption and cells are plain text, and are never read as markup.
 */
public sealed interface Panel {
  /** Returns the heading, which may be empty. */
  String title();

  /** Returns the sentences that say what it shows, which may be empty. */
  String caption();

  /**
   * A paragraph, which is shown above the plots and tables.
   *
   * @param title its heading
   * @param caption its text
   */
  record Paragraph(String title, String caption) implements Panel {}

  /**
   * A table.
   *
   * @param title its heading
   * @param caption what it shows
   * @param rows the header, and then the rest
   */
  record Rows(String title, String caption, List<List<String>> rows) implements Panel {
    /** Copies the rows. */
    public Rows {
      rows = rows.stream().<List<String>>map(List::copyOf).toList();
    }
  }

  /**
   * A drawing.
   *
   * @param name the name of its SVG file, of small letters, digits and hyphens
   * @param title its heading
   * @param caption what it shows
   * @param svg one {@code svg} element, in which a user's text has been through {@link #escape}
   */
  record Plot(String name, String title, String caption, String svg) implements Panel {
    /**
     * Refuses all but shapes, text and embedded PNG images, so that a page can run or fetch
     * nothing.
     */
    public Plot {
      if (!name.matches("[a-z0-9-]{1,80}")) {
        throw new IllegalArgumentException(
            "a plot's name must be small letters, digits and hyphens");
      }
      SvgCheck.require(svg);
    }

    /** Returns text as it must be written inside SVG. */
    public static String escape(String text) {
      return text.replace("&", "&amp;")
          .replace("<", "&lt;")
          .replace(">", "&gt;")
          .replace("'", "&#39;")
          .replace("\"", "&#34;")
          .replaceAll("[\\x00-\\x1f\\ufffe\\uffff]", " ");
    }
  }
}
