package org.riemannstein.it;

import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.MethodPlugin;
import org.riemannstein.testkit.GivenArguments;
import org.riemannstein.testkit.MethodContract;

/** The built-in methods, held to the contract that a third party's are. */
@ParameterizedClass
@CsvSource(
    delimiter = '|',
    value = {
      "cubature | sphere",
      "cubature | {type: euclidean, dimension: 2}",
      "importance-sampling | {type: euclidean, dimension: 6}",
      "importance-sampling | {type: stiefel, rows: 4, columns: 2}",
      "average | rotations"
    })
class BuiltInMethodsTest extends MethodContract {
  private final String name;
  private final Manifold manifold;

  BuiltInMethodsTest(String name, String space) {
    this.name = name;
    manifold = Gram.job(space, "matern").manifold();
  }

  @Override
  protected Manifold manifold() {
    return manifold;
  }

  @Override
  protected MethodPlugin method() {
    return GivenArguments.of().installed(MethodPlugin.class).stream()
        .filter(plugin -> plugin.name().equals(name))
        .findFirst()
        .orElseThrow();
  }
}
