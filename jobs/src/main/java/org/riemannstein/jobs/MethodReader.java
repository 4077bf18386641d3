package org.riemannstein.jobs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.kernel.FeatureKernel;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.plugin.KernelPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.core.selection.Chosen;
import org.riemannstein.core.selection.FitSettings;
import org.riemannstein.core.space.KernelDerivatives;
import org.riemannstein.jobs.plugin.Catalog;
import org.riemannstein.jobs.plugin.Role;
import org.riemannstein.numerics.geometry.ScaleGroups;

/** Reads a kernel and an estimator, and checks that they suit each other and the manifold. */
record MethodReader(
    Catalog catalog, Binder binder, Findings findings, @Nullable Manifold manifold) {
  static final Parameter<String> METHOD =
      Parameter.word(
          "method",
          "Whether the value stays the Stein fit's, or may be another method's.",
          "stein",
          "auto");

  /** Reads the two keys of a map, and adds them to {@code written}. */
  FitSettings read(Node owner, String prefix, Map<String, Object> written) {
    FitSettings method =
        new FitSettings(
            stated(Role.KERNEL, owner, prefix, written),
            stated(Role.ESTIMATOR, owner, prefix, written));
    method
        .kernel()
        .ifPresent(
            kernel ->
                check(
                    kernel,
                    method.estimator(),
                    owner.get("kernel").orElse(owner),
                    prefix + "kernel"));
    return method;
  }

  /** Reads the methods of single integrands. */
  Map<String, Choice> readChoices(Node choices, Map<String, Object> written) {
    Map<String, Choice> methods = new LinkedHashMap<>();
    Map<String, Object> all = new LinkedHashMap<>();
    if (choices.entries().isEmpty()) {
      findings.add(
          choices,
          "choices",
          "must map integrands' names to a kernel and an estimator, not " + choices.shown());
    }
    choices
        .entries()
        .orElse(Map.of())
        .forEach(
            (name, node) -> {
              Map<String, Object> own = new LinkedHashMap<>();
              findings.checkKeys(
                  node.entries().orElse(Map.of(node.shown(), node)),
                  "choices." + name,
                  List.of("kernel", "estimator", METHOD.name()));
              FitSettings method = read(node, "choices." + name + ".", own);
              Optional<Object> stated =
                  node.get(METHOD.name())
                      .flatMap(
                          word ->
                              binder.value(
                                  METHOD, word, "choices." + name + "." + METHOD.name(), null))
                      .map(Value::written);
              stated.ifPresent(word -> own.put(METHOD.name(), word));
              methods.put(
                  name,
                  new Choice(
                      method, stated.map(Binder.AUTO.type()::equals).orElse(method.isAuto())));
              all.put(name, own);
            });
    written.put("choices", all);
    return methods;
  }

  private <T> Optional<Chosen<T>> stated(
      Role<?, T> role, Node owner, String prefix, Map<String, Object> written) {
    Optional<Node> node = owner.get(role.key());
    if (node.flatMap(Binder::typeOf).equals(Optional.of(Binder.AUTO.type()))) {
      findings.checkKeys(
          node.get().entries().orElse(Map.of()), prefix + role.key(), List.of("type"));
      node = Optional.empty();
    }
    Optional<Chosen<T>> chosen =
        node.flatMap(present -> binder.bind(role, present, prefix + role.key(), manifold));
    written.put(role.key(), chosen.map(Chosen::spec).orElse(Binder.AUTO).toMap());
    return chosen;
  }

  void check(Chosen<Kernel> kernel, Optional<Chosen<Estimator>> estimator, Node node, String path) {
    if (manifold != null
        && manifold.has(Triangulated.class)
        && !kernel.product().has(FeatureKernel.class)) {
      findings.add(
          node,
          path,
          "cannot cross a mesh's creases and rims; leave it to auto, or use intrinsic-matern");
    }
    int order = estimator.map(chosen -> chosen.product().operator().order()).orElse(2);
    if (kernel.product().differentiability() < order) {
      KernelPlugin plugin = catalog.of(Role.KERNEL).get(kernel.spec().type());
      String advice =
          plugin == null
              ? ""
              : plugin.parameters().stream()
                  .filter(parameter -> parameter != KernelPlugin.SCALE)
                  .map(parameter -> " '" + parameter.name() + "': " + parameter.help())
                  .collect(Collectors.joining());
      findings.add(
          node,
          path,
          "is too rough: the operator takes "
              + 2 * order
              + " derivatives of it. Raise its smoothness."
              + advice);
    }
    KernelDerivatives.fault(kernel.product(), 1e-3)
        .ifPresent(fault -> findings.add(node, path, fault));
    int scales =
        kernel.product().as(RadialKernel.class).map(radial -> radial.scales().size()).orElse(1);
    int groups = manifold == null ? scales : new ScaleGroups(manifold).count();
    if (scales != 1 && scales != groups) {
      findings.add(
          node.get("scale").orElse(node),
          path + ".scale",
          "has "
              + scales
              + " numbers; give one, or "
              + groups
              + ": one for each curved factor and flat axis");
    }
  }
}
