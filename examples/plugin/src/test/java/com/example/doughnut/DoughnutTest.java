package com.example.doughnut;

import org.junit.jupiter.api.Nested;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.MethodPlugin;
import org.riemannstein.api.points.Sampler;
import org.riemannstein.manifold.euclidean.Positive;
import org.riemannstein.testkit.DensityContract;
import org.riemannstein.testkit.KernelContract;
import org.riemannstein.testkit.LawContract;
import org.riemannstein.testkit.ManifoldContract;
import org.riemannstein.testkit.MethodContract;
import org.riemannstein.testkit.SamplerContract;

class DoughnutTest {
  private static final Doughnut DOUGHNUT = new Doughnut(2);

  @Nested
  class AsAManifold extends ManifoldContract {
    @Override
    protected Manifold manifold() {
      return DOUGHNUT;
    }
  }

  @Nested
  class Icing extends DensityContract {
    @Override
    protected Manifold manifold() {
      return DOUGHNUT;
    }

    @Override
    protected Density density() {
      return IcingPlugin.icing(DOUGHNUT, 2);
    }
  }

  @Nested
  class Cauchy extends KernelContract {
    @Override
    protected Manifold manifold() {
      return DOUGHNUT;
    }

    @Override
    protected Kernel kernel() {
      return CauchyPlugin.CAUCHY;
    }
  }

  @Nested
  class BestCandidate extends SamplerContract {
    @Override
    protected Manifold manifold() {
      return DOUGHNUT;
    }

    @Override
    protected Sampler sampler() {
      return BestCandidatePlugin.sampler(DOUGHNUT);
    }

    @Override
    protected int count() {
      return 500;
    }
  }

  @Nested
  class UniformImportance extends MethodContract {
    @Override
    protected Manifold manifold() {
      return DOUGHNUT;
    }

    @Override
    protected MethodPlugin method() {
      return new UniformImportancePlugin();
    }
  }

  @Nested
  class Rayleigh extends LawContract {
    @Override
    protected String law() {
      return "rayleigh(2)";
    }

    @Override
    protected Manifold manifold() {
      return Positive.numbers();
    }
  }
}
