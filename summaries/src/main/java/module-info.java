/** The queries of a summary. They are found as services, so nothing is exported. */
module org.riemannstein.summaries {
  requires org.riemannstein.numerics;
  requires com.google.common;
  requires commons.math3;
  requires static com.google.auto.service;

  provides org.riemannstein.api.plugin.QueryPlugin with
      org.riemannstein.summaries.EvidencePlugin,
      org.riemannstein.summaries.ModesPlugin,
      org.riemannstein.summaries.QuantitiesPlugin,
      org.riemannstein.summaries.RegionsPlugin;
}
