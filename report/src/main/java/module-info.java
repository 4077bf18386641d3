/** Plots and the HTML report. */
@SuppressWarnings("requires-automatic")
module org.riemannstein.report {
  requires transitive org.riemannstein.api;
  requires org.riemannstein.output;
  requires com.google.common;
  requires freemarker;
  requires static com.google.auto.service;
  requires java.desktop;

  exports org.riemannstein.report;

  uses org.riemannstein.api.plugin.PanelPlugin;

  provides org.riemannstein.api.plugin.PanelPlugin with
      org.riemannstein.report.internal.ResultTables,
      org.riemannstein.report.internal.RunRecord,
      org.riemannstein.report.internal.PointPlots,
      org.riemannstein.report.internal.PosteriorPlots,
      org.riemannstein.report.internal.StudyPlots,
      org.riemannstein.report.internal.SurfacePlots;
}
