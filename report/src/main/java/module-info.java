/** Plots and the HTML report. */
@SuppressWarnings("requires-automatic")
module org.riemannstein.report {
  requires transitive org.riemannstein.api;
  requires org.riemannstein.output;
  requires com.google.common;
  requires freemarker;
  requires java.desktop;

  exports org.riemannstein.report;
  exports org.riemannstein.report.internal to
      freemarker;
}
