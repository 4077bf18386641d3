package org.riemannstein.manifold.torus;

import java.util.List;
import java.util.random.RandomGenerator;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.CubeMap;
import org.riemannstein.api.manifold.GeodesicDistance;
import org.riemannstein.api.manifold.GeodesicFlow;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.manifold.UnitSphere;

/** The unit circle, known to users by its angle. */
final class Circle
    implements UnitSphere,
        Coordinates,
        UniformDraws,
        CubeMap,
        KnownVolume,
        GeodesicDistance,
        GeodesicFlow {
  @Override
  public int dimension() {
    return 1;
  }

  @Override
  public Coordinates coordinates() {
    return this;
  }

  @Override
  public List<String> names() {
    return List.of("theta");
  }

  @Override
  public boolean isAngle(int index) {
    return true;
  }

  @Override
  public double[] fromPoint(double[] point) {
    return new double[] {Math.atan2(point[1], point[0])};
  }

  @Override
  public double[] toPoint(double[] angle) {
    return new double[] {Math.cos(angle[0]), Math.sin(angle[0])};
  }

  @Override
  public double[] ambientScore(double[] point, double[] gradient) {
    return new double[] {-point[1] * gradient[0], point[0] * gradient[0]};
  }

  @Override
  public double[] drawUniform(RandomGenerator random) {
    return fromCube(new double[] {random.nextDouble()});
  }

  @Override
  public int cubeDimension() {
    return 1;
  }

  @Override
  public double[] fromCube(double[] place) {
    return toPoint(new double[] {2 * Math.PI * place[0]});
  }

  @Override
  public double distance(double[] x, double[] y) {
    return UnitSphere.angle(x, y);
  }

  @Override
  public State flow(double[] point, double[] velocity) {
    return UnitSphere.greatCircle(point, velocity);
  }

  @Override
  public double logVolume() {
    return Math.log(2 * Math.PI);
  }
}
