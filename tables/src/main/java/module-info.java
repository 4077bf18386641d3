/** Reads users' files, and provides the {@code file} points. */
@SuppressWarnings("module")
module org.riemannstein.tables {
  requires transitive org.riemannstein.api;
  requires com.fasterxml.jackson.core;
  requires com.google.common;
  requires org.apache.commons.text;
  requires static com.google.auto.service;

  exports org.riemannstein.tables to
      org.riemannstein,
      org.riemannstein.jobs,
      org.riemannstein.expressions,
      org.riemannstein.modelling;

  provides org.riemannstein.api.plugin.SamplerPlugin with
      org.riemannstein.tables.FilePointsPlugin;
  provides org.riemannstein.api.plugin.ConventionPlugin with
      org.riemannstein.tables.convention.AnglesPlugin.Degrees,
      org.riemannstein.tables.convention.AnglesPlugin.Radians,
      org.riemannstein.tables.convention.CartesianPlugin,
      org.riemannstein.tables.convention.DirectionPlugin.DecInc,
      org.riemannstein.tables.convention.DirectionPlugin.LatLon,
      org.riemannstein.tables.convention.DirectionPlugin.LonLat,
      org.riemannstein.tables.convention.DirectionPlugin.RaDec,
      org.riemannstein.tables.convention.DirectionPlugin.StrikeDip,
      org.riemannstein.tables.convention.DirectionPlugin.TrendPlunge,
      org.riemannstein.tables.convention.RotationPlugin.StrikeDipRake,
      org.riemannstein.tables.convention.RotationPlugin.YawPitchRoll,
      org.riemannstein.tables.convention.RotationPlugin.BungeDegrees,
      org.riemannstein.tables.convention.RotationPlugin.BungeRadians,
      org.riemannstein.tables.convention.RotationPlugin.ScalarLast,
      org.riemannstein.tables.convention.MatrixByColumnsPlugin,
      org.riemannstein.tables.convention.QuaternionPlugin;
  provides org.riemannstein.api.plugin.TableFormatPlugin with
      org.riemannstein.tables.ArrayFormatPlugin,
      org.riemannstein.tables.ArvizFormatPlugin,
      org.riemannstein.tables.CodaFormatPlugin,
      org.riemannstein.tables.GetDistFormatPlugin,
      org.riemannstein.tables.format.GraceFormatPlugin,
      org.riemannstein.tables.format.MagicFormatPlugin,
      org.riemannstein.tables.format.OrientationMapPlugin,
      org.riemannstein.tables.format.PlumedFormatPlugin,
      org.riemannstein.tables.format.StanFormatPlugin;
}
