package org.riemannstein.tables.convention;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.collect.ObjectArrays;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.table.Convention;
import org.riemannstein.tables.FilePointsPlugin;
import org.riemannstein.tables.StubSpaces;
import org.riemannstein.tables.TableArguments;
import org.riemannstein.testkit.GivenArguments;

/**
 * The expected points follow from the definitions in docs/tables.md, at angles of 30°, 60° and 90°.
 */
class ConventionsTest {
  private static final Manifold SPHERE = new StubSpaces.Sphere(2);
  private static final Manifold MATRICES = new StubSpaces.Matrices(3, 3);
  private static final double COS_30 = Math.sqrt(3) / 2;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "lat-lon|long,lat|60,-30",
        "lat-lon|site_lon,site_lat|60,-30",
        "lon-lat|Lat (deg),Lon (deg)|-30,60",
        "lat-lon|decimalLongitude,decimalLatitude|60,-30",
        "lat-lon|GLON,GLAT|60,-30",
        "lat-lon|l,b|60,-30",
        "lon-lat|a,b|60,-30",
        "lat-lon|lon_dec,lat_dec|60,-30",
        "lat-lon|lon_rad,lat_rad|1.0471975511965976,-0.5235987755982988",
        "dec-inc|dir_inc,dir_dec|-30,60",
        "dec-inc|I,D|-30,60",
        "trend-plunge|plunge,trend|-30,60",
        "ra-dec|DEJ2000,RAJ2000|-30,60",
        "dec-inc|Dec,RA|-30:00:00,04:00:00",
        "ra-dec|RA (h),Dec|4,-30",
        "ra-dec|ra,dec|03h59m60s,-29d59m60s",
        "ra-dec|ra,dec|04 00 00.0,-30 00 00",
        "ra-dec|ra,dec|60°,−30°",
        "lat-lon|lat,lon|30°00'00\"S,60°00'00\"E",
        "lat-lon|lat,lon|S 30:00,W 300:00",
        "lat-lon|lat,lon|30.0S,60.0E"
      })
  void findsTheSameDirectionInEverySpelling(String form, String header, String row)
      throws IOException {
    assertThat(load(SPHERE, form, header + "\n" + row).point(0))
        .containsExactly(new double[] {COS_30 / 2, 0.75, -0.5}, within(1e-14));
  }

  @Test
  void keepsTheSignOfLessThanOneDegreeAndTheFirstRowWithoutHeader() throws IOException {
    Points points =
        load(
            SPHERE,
            "ra-dec",
            "Vega 06:00:00 -00:30:00\nDeneb 00:00:00 +00:00:00",
            "columns",
            List.of(2, 3));
    double half = Math.toRadians(0.5);
    assertThat(points.point(0))
        .containsExactly(new double[] {0, Math.cos(half), -Math.sin(half)}, within(1e-15));
  }

  @Test
  void readsRightAscensionInHoursOnTheCircleToo() throws IOException {
    assertThat(load(new StubSpaces.Sphere(1), "degrees", "RA\n06:00:00").point(0))
        .containsExactly(new double[] {0, 1}, within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(strings = {"strike,dip\n0,60", "Dip,Strike\n60,0", "dip,dip_direction\n60,90"})
  void takesThePoleOfAPlaneThatDipsEast(String text) throws IOException {
    assertThat(load(SPHERE, "strike-dip", text).point(0))
        .containsExactly(new double[] {0, -COS_30, 0.5}, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "quaternion|qx,qy,qz,qw|0,0,.707,.707",
        "quaternion-xyzw|a,b,c,d|0,0,.707,.707",
        "quaternion-xyzw|q_w,q_x,q_y,q_z|.707,0,0,.707",
        "quaternion|q1,q2,q3,q0|0,0,.707,.707",
        "quaternion|pose.orientation.x,pose.orientation.y,pose.orientation.z,pose.orientation.w|0,0,.707,.707",
        "quaternion|X1,X2,X3,X4|.707,0,0,.707",
        "quaternion|i,j,k,r|0,0,.707,.707",
        "euler-bunge|a,b,c|60,0,30",
        "euler-bunge|Phi,phi1,phi2|0,60,30",
        "euler-bunge-radians|phi1 (deg),PHI (deg),phi2 (deg)|60,0,30"
      })
  void findsAQuarterTurnAboutZ(String form, String header, String row) throws IOException {
    assertThat(load(MATRICES, form, header + "\n" + row).point(0))
        .containsExactly(new double[] {0, -1, 0, 1, 0, 0, 0, 0, 1}, within(1e-15));
  }

  @Test
  void composesBungesAnglesFromTheLeft() throws IOException {
    // Rz(90°) Rx(90°) takes x to y, y to z and z to x.
    assertThat(load(MATRICES, "euler-bunge", "90,90,0").point(0))
        .containsExactly(new double[] {0, 0, 1, 1, 0, 0, 0, 1, 0}, within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "R.1.1,R.2.1,R.1.2,R.2.2",
        "R[1,1],R[2,1],R[1,2],R[2,2]",
        "\"R[0, 0]\",\"R[1, 0]\",\"R[0, 1]\",\"R[1, 1]\"",
        "r11,r21,r12,r22",
        "Rxx,Ryx,Rxy,Ryy"
      })
  void placesAMatrixsEntriesByName(String header) throws IOException {
    for (String form : List.of("cartesian", "matrix-by-columns")) {
      assertThat(load(new StubSpaces.Matrices(2, 2), form, header + "\n1,3,2,4").point(0))
          .containsExactly(1, 2, 3, 4);
    }
  }

  @Test
  void ordersScoresByTheirOwnNamesOrElseAsThePoints() throws IOException {
    String text = "R.1.1,R.2.1,R.1.2,R.2.2,g11,g12,g21,g22,a,b,c,d\n1,3,2,4,5,6,7,8,5,7,6,8";
    for (List<Integer> scores : List.of(List.of(5, 6, 7, 8), List.of(9, 10, 11, 12))) {
      Points points =
          load(
              new StubSpaces.Matrices(2, 2),
              "cartesian",
              text,
              "columns",
              List.of(1, 2, 3, 4),
              "scores",
              GivenArguments.of("columns", scores));
      assertThat(points.score(0)).containsExactly(5, 6, 7, 8);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lat-lon|lat,pole_lat|1,2|cannot be one",
        "dec-inc|strike,dip|1,2|as: strike-dip",
        "strike-dip|trend,plunge|1,2|as: trend-plunge",
        "lat-lon|a,b|10.50E,20.50N|compass letter",
        "lat-lon|a,b|-10.50S,20|minus sign",
        "ra-dec|a,b|130:00:00,1|in hours",
        "lat-lon|a,b|10:75:00,1|past 60",
        "lat-lon|colatitude,lon|10,1|from the pole",
        "euler-bunge|roll,pitch,yaw|1,2,3|other axes",
        "quaternion|tx,ty,tz,qx|1,0,0,0|which is the scalar",
        "quaternion|x,y,z,qx|1,0,0,0|repeat a part",
        "lat-lon|Lat (°N),Lon (°W)|1,2|south or west",
        "quaternion-xyzw|q0,q1,q2,q3|1,0,0,0|scalar first"
      })
  void refusesContradictions(String form, String header, String row, String message) {
    Manifold manifold = form.matches("euler.*|quat.*") ? MATRICES : SPHERE;
    assertThatThrownBy(() -> load(manifold, form, header + "\n" + row))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("table.csv", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lat-lon|3|-20 -130",
        "lon-lat|3|-130 20",
        "ra-dec|3|300 -20",
        "dec-inc|3|200 -70",
        "trend-plunge|3|10 5",
        "strike-dip|3|350 25",
        "quaternion|9|0.1 -0.7 0.5 0.5",
        "quaternion-xyzw|9|0.8 0 -0.6 0",
        "euler-bunge|9|300 120 15",
        "euler-bunge|9|40 180 0",
        "euler-bunge-radians|9|1 2 4",
        "matrix-by-columns|9|1 2 3 4 5 6 7 8 9",
        "degrees|2|-100",
        "cartesian|3|1 2 3"
      })
  void goesBackToTheCells(String form, int width, String row) {
    Convention convention =
        ServiceLoader.load(ConventionPlugin.class).stream()
            .map(ServiceLoader.Provider::get)
            .filter(plugin -> plugin.name().equals(form))
            .findFirst()
            .orElseThrow()
            .create(StubSpaces.shape(width))
            .orElseThrow();
    double[] cells = Splitter.on(' ').splitToStream(row).mapToDouble(Double::parseDouble).toArray();
    assertThat(convention.fromCoordinates(convention.toCoordinates(cells)).orElseThrow())
        .containsExactly(cells, within(1e-12));
  }

  private Points load(Manifold manifold, String form, String text, Object... more)
      throws IOException {
    Path file = Files.writeString(folder.resolve("table.csv"), text + "\n");
    Arguments arguments =
        TableArguments.of(file, ObjectArrays.concat(new Object[] {"as", form}, more, Object.class));
    return new FilePointsPlugin().create(arguments, manifold).load(Set.of()).points();
  }
}
