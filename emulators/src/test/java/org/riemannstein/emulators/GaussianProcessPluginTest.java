package org.riemannstein.emulators;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.density.EmulationRequest;
import org.riemannstein.api.density.Emulator;
import org.riemannstein.api.density.ModelError;
import org.riemannstein.api.plugin.EmulatorPlugin;
import org.riemannstein.testkit.EmulatorContract;

class GaussianProcessPluginTest extends EmulatorContract {
  @Override
  protected EmulatorPlugin emulator() {
    return new GaussianProcessPlugin();
  }

  @Test
  void theContractFailsAMarginThatIsFarTooNarrow() {
    EmulatorContract contract =
        new EmulatorContract() {
          @Override
          protected EmulatorPlugin emulator() {
            return new OverconfidentPlugin();
          }
        };
    assertThatThrownBy(contract::itsErrorCoversTheTrueOne)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("pass their margins");
  }

  private static final class OverconfidentPlugin extends EmulatorPlugin {
    OverconfidentPlugin() {
      super("overconfident", "Reports a hundredth of its error.");
    }

    @Override
    public int maxDimension() {
      return 2;
    }

    @Override
    public Emulator emulate(EmulationRequest request) {
      return new Overconfident(new GaussianProcessPlugin().emulate(request));
    }
  }

  private record Overconfident(Emulator model) implements Emulator {
    @Override
    public ModelError error(Supplier<List<double[]>> draws) {
      double relative = model.error(draws).relative() / 100;
      return () -> relative;
    }

    @Override
    public double logDensity(double[] point) {
      return model.logDensity(point);
    }

    @Override
    public double[] score(double[] point) {
      return model.score(point);
    }

    @Override
    public double cost() {
      return model.cost();
    }

    @Override
    public long evaluations() {
      return model.evaluations();
    }
  }
}
