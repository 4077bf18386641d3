/** Models as a paper writes them. Only rstein's own modules see it. */
@SuppressWarnings("module")
module org.riemannstein.modelling {
  requires transitive org.riemannstein.api;
  requires org.riemannstein.expressions;
  requires org.riemannstein.numerics;
  requires org.riemannstein.tables;
  requires com.fasterxml.jackson.core;
  requires com.google.common;

  exports org.riemannstein.modelling.data to
      org.riemannstein.jobs;
  exports org.riemannstein.modelling to
      org.riemannstein,
      org.riemannstein.jobs;
}
