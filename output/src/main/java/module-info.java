/** Writes JSON, CSV and whole files. */
@SuppressWarnings("module")
module org.riemannstein.output {
  requires transitive org.riemannstein.api;
  requires com.fasterxml.jackson.core;
  requires com.google.common;
  requires org.apache.commons.csv;

  exports org.riemannstein.output to
      org.riemannstein,
      org.riemannstein.models,
      org.riemannstein.report;
}
