/** The {@link org.riemannstein.RiemannStein} entry point and its Guice module. */
@SuppressWarnings({"module", "requires-automatic", "requires-transitive-automatic"})
module org.riemannstein {
  requires transitive org.riemannstein.api;
  requires transitive com.google.guice;
  requires org.riemannstein.core;
  requires org.riemannstein.numerics;
  requires org.riemannstein.stein;
  requires org.riemannstein.emulators;
  requires org.riemannstein.estimators;
  requires org.riemannstein.integrators;
  requires org.riemannstein.summaries;
  requires org.riemannstein.expressions;
  requires org.riemannstein.jobs;
  requires org.riemannstein.output;
  requires org.riemannstein.tables;
  requires com.google.common;
  requires jakarta.inject;
  requires java.logging;

  exports org.riemannstein;
  exports org.riemannstein.pipeline;
}
