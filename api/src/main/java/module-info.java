/** The contracts that plugins implement and that results are read through. */
module org.riemannstein.api {
  requires transitive org.jspecify;
  requires java.xml;

  exports org.riemannstein.api;
  exports org.riemannstein.api.compute;
  exports org.riemannstein.api.density;
  exports org.riemannstein.api.estimator;
  exports org.riemannstein.api.formula;
  exports org.riemannstein.api.kernel;
  exports org.riemannstein.api.law;
  exports org.riemannstein.api.manifold;
  exports org.riemannstein.api.method;
  exports org.riemannstein.api.plugin;
  exports org.riemannstein.api.points;
  exports org.riemannstein.api.query;
  exports org.riemannstein.api.result;
  exports org.riemannstein.api.table;
}
