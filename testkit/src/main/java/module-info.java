/** Contract tests that a plugin inherits. */
@SuppressWarnings("requires-automatic")
module org.riemannstein.testkit {
  requires transitive org.riemannstein.api;
  requires transitive org.junit.jupiter.api;
  requires org.riemannstein.core;
  requires org.riemannstein.numerics;
  requires org.riemannstein.stein;
  requires com.google.common;
  requires commons.math3;
  requires org.assertj.core;

  exports org.riemannstein.testkit;
}
