package org.riemannstein.orchestrator.run;

import java.util.Comparator;
import java.util.List;
import org.riemannstein.api.Spec;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.EstimatorRequest;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.core.selection.Chosen;
import org.riemannstein.core.selection.Plugins;
import org.riemannstein.jobs.JobReader;
import org.riemannstein.jobs.plugin.Catalog;
import org.riemannstein.jobs.plugin.Role;

/** Creates automatic choices through the same door as a job's own. */
record CatalogPlugins(Catalog catalog, Manifold manifold) implements Plugins {
  @Override
  public List<Spec> kernelCandidates() {
    return catalog.of(Role.KERNEL).values().stream()
        .filter(plugin -> plugin.supports(manifold))
        .flatMap(plugin -> plugin.candidates().stream())
        .toList();
  }

  @Override
  public List<Spec> estimatorCandidates(EstimatorRequest request) {
    return catalog.of(Role.ESTIMATOR).values().stream()
        .filter(plugin -> plugin.supports(manifold))
        .flatMap(plugin -> plugin.candidates(request).stream())
        .toList();
  }

  @Override
  public Chosen<Kernel> kernel(Spec spec) {
    return JobReader.create(catalog, Role.KERNEL, spec, manifold);
  }

  @Override
  public Chosen<Estimator> estimator(Spec spec) {
    return JobReader.create(catalog, Role.ESTIMATOR, spec, manifold);
  }

  @Override
  public List<RadialKernel> regressionKernels() {
    return catalog.of(Role.KERNEL).values().stream()
        .filter(plugin -> plugin.supports(manifold))
        .flatMap(plugin -> plugin.regressionCandidates().stream())
        .flatMap(spec -> kernel(spec).product().as(RadialKernel.class).stream())
        .sorted(Comparator.comparingInt(RadialKernel::differentiability).reversed())
        .toList();
  }
}
