package org.riemannstein.report.internal;

/**
 * A finished plot.
 *
 * @param name its file name, made by us and never from the user's text
 * @param svg the drawing, with all text escaped
 * @param caption what it shows
 * @param wide whether it needs the page's whole width
 */
public record Figure(String name, String svg, String caption, boolean wide) {}
