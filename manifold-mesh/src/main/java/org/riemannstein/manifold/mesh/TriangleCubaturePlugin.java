package org.riemannstein.manifold.mesh;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.plugin.MethodPlugin;

/** Provides the method {@code triangles}. */
@AutoService(MethodPlugin.class)
public final class TriangleCubaturePlugin extends MethodPlugin {
  /** Declares it. */
  public TriangleCubaturePlugin() {
    super("triangles", "Adaptive Gauss cubature on the faces of a mesh.");
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold instanceof Mesh;
  }

  @Override
  public boolean leads() {
    return true;
  }

  @Override
  public boolean isRequiredOn(Manifold manifold) {
    return supports(manifold);
  }

  @Override
  public int priority() {
    return 12;
  }

  @Override
  public Optional<Integrator> start(MethodRequest request) {
    return Optional.of(TriangleCubature.of(request, ((Mesh) request.manifold()).triangles));
  }
}
