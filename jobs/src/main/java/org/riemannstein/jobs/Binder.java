package org.riemannstein.jobs;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.RiemannSteinException;
import org.riemannstein.api.Spec;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.plugin.Plugin;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.plugin.SpacePlugin;
import org.riemannstein.core.selection.Chosen;
import org.riemannstein.jobs.plugin.Catalog;
import org.riemannstein.jobs.plugin.Discovery;
import org.riemannstein.jobs.plugin.Listing;
import org.riemannstein.jobs.plugin.Role;
import org.riemannstein.tables.NearestWord;
import org.riemannstein.tables.Spool;

/** Turns a node into a plugin's product. Where it returns nothing, it has recorded why. */
record Binder(Catalog catalog, Path folder, Spool spool, Findings findings, Access access) {
  /** The type recorded for an object that a Java caller gave. */
  static final Spec GIVEN = Spec.of("java");

  /** Leaves a choice to the framework. */
  static final Spec AUTO = Spec.of("auto");

  static Optional<String> typeOf(Node node) {
    return node.get("type").orElse(node).text();
  }

  /**
   * Without a manifold, which is then itself at fault, the arguments are checked and nothing is
   * created.
   */
  <T> Optional<Chosen<T>> bind(
      Role<?, T> role, Node node, String path, @Nullable Manifold manifold) {
    Optional<T> given = node.given(role.contract());
    if (given.isPresent()) {
      return Optional.of(new Chosen<>(given.get(), GIVEN));
    }
    Optional<Plugin> found = findings.attempt(() -> plugin(role, node, path));
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Plugin plugin = found.get();
    if (plugin.isExternal() && !access.allowsExternal()) {
      findings.add(
          node,
          path,
          "has the type '"
              + plugin.name()
              + "', which runs other code or reaches a network; if you trust this job, pass"
              + " --allow-external to rstein, or call allowExternal() in Java");
      return Optional.empty();
    }
    if (manifold != null && !supports(plugin, manifold)) {
      Set<String> others =
          Maps.filterValues(catalog.of(role), other -> supports(other, manifold)).keySet();
      String fault = "'" + plugin.name() + "' cannot work on " + manifold;
      findings.add(node, path, fault + "; choose from " + String.join(", ", others));
      return Optional.empty();
    }
    return arguments(plugin.parameters(), withoutType(node), path, manifold)
        .filter(arguments -> manifold != null || plugin instanceof ManifoldPlugin)
        .flatMap(arguments -> findings.attempt(() -> chosen(role, plugin, arguments, manifold)));
  }

  private static <T> Chosen<T> chosen(
      Role<?, T> role, Plugin plugin, BoundArguments arguments, @Nullable Manifold manifold) {
    Spec spec = Spec.of(plugin.name());
    for (Map.Entry<String, Object> entry : arguments.written().entrySet()) {
      spec = spec.with(entry.getKey(), entry.getValue());
    }
    return new Chosen<>(role.contract().cast(create(plugin, arguments, manifold)), spec);
  }

  private static Node withoutType(Node node) {
    Map<String, Node> entries = node.entries().orElse(Map.of());
    return Node.map(Maps.filterKeys(entries, key -> !"type".equals(key)), node.place());
  }

  /**
   * Returns the names of the variables that some points bring, for a job that states no manifold.
   */
  Optional<List<String>> variables(Node points, boolean areSummarised) {
    SamplerPlugin plugin = catalog.of(Role.POINTS).get(typeOf(points).orElse(""));
    if (plugin == null) {
      return Optional.empty();
    }
    return arguments(plugin.parameters(), withoutType(points), Role.POINTS.key(), null)
        .flatMap(
            arguments ->
                findings.attempt(
                    () ->
                        areSummarised
                            ? plugin.finiteVariables(arguments)
                            : plugin.variables(arguments)))
        .filter(names -> !names.isEmpty());
  }

  private static boolean supports(Plugin plugin, Manifold manifold) {
    return !(plugin instanceof SpacePlugin<?> space) || space.supports(manifold);
  }

  private Plugin plugin(Role<?, ?> role, Node node, String path) {
    Map<String, ? extends Plugin> plugins = catalog.of(role);
    String type = typeOf(node).orElse(null);
    if (type == null) {
      throw Findings.mistake(
          node, path, "needs a type; choose from " + String.join(", ", plugins.keySet()));
    }
    Plugin plugin = plugins.get(type);
    if (plugin == null) {
      String fault = "has no type '" + type + "'; " + NearestWord.hint(type, plugins.keySet());
      throw Findings.mistake(node.get("type").orElse(node), path, fault);
    }
    return plugin;
  }

  private static Object create(Plugin plugin, Arguments arguments, @Nullable Manifold manifold) {
    try {
      return requireNonNull(
          plugin instanceof ManifoldPlugin space
              ? space.create(arguments)
              : ((SpacePlugin<?>) plugin).create(arguments, requireNonNull(manifold)),
          "it created nothing");
    } catch (RiemannSteinException e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      throw new RiemannSteinException(
          String.format(
              "%s: the plugin '%s' failed with %s; tell its author, or choose another",
              Discovery.jarOf(plugin), plugin.name(), e),
          e);
    }
  }

  Optional<BoundArguments> arguments(
      List<Parameter<?>> parameters, Node node, String path, @Nullable Manifold manifold) {
    Optional<Map<String, Node>> entries = node.entries();
    List<String> names = parameters.stream().map(Parameter::name).toList();
    if (entries.isEmpty()) {
      findings.add(
          node,
          path,
          "must be a map with the keys " + String.join(", ", names) + ", not " + node.shown());
      return Optional.empty();
    }
    Set<String> misspelt = findings.checkKeys(entries.get(), path, names);
    boolean sound = Collections.disjoint(misspelt, names);
    Map<String, Value> values = new LinkedHashMap<>();
    for (Parameter<?> parameter : parameters) {
      Optional<Node> written =
          node.get(parameter.name())
              .or(() -> parameter.defaultValue().map(value -> Node.of(value, node.place())));
      if (written.isPresent()) {
        Optional<Value> value =
            value(parameter, written.get(), path + "." + parameter.name(), manifold);
        value.ifPresent(found -> values.put(parameter.name(), found));
        sound &= value.isPresent();
      } else if (parameter.isRequired() && !misspelt.contains(parameter.name())) {
        findings.add(
            node,
            path,
            String.format(
                "needs '%s', %s. %s",
                parameter.name(), Listing.takes(parameter), parameter.help()));
        sound = false;
      }
    }
    return sound
        ? Optional.of(new BoundArguments(node, path, values, findings, catalog, folder))
        : Optional.empty();
  }

  Optional<Value> value(
      Parameter<?> parameter, Node node, String path, @Nullable Manifold manifold) {
    ValueReader reader = new ValueReader(parameter, path, folder);
    if (parameter.kind() == Parameter.Kind.GROUP) {
      return arguments(parameter.members(), node, path, manifold)
          .map(group -> new Value(group, group.written()));
    }
    if (parameter.kind() == Parameter.Kind.PLUGIN_NAME) {
      return findings.attempt(() -> named(catalog.of(Role.nestedIn(parameter)), node, path));
    }
    if (parameter.contract().isPresent()) {
      return findings
          .attempt(() -> children(parameter, node).orElseThrow(() -> reader.wrong(node)))
          .flatMap(children -> nested(parameter, children, path, manifold));
    }
    Optional<Value> value = findings.attempt(() -> reader.read(node));
    if (parameter.kind() == Parameter.Kind.FILES && value.isPresent()) {
      return findings.attempt(() -> rereadable(value.get()));
    }
    return value;
  }

  private Value rereadable(Value files) {
    List<Path> kept =
        ((List<?>) files.typed()).stream().map(file -> spool.rereadable((Path) file)).toList();
    findings.inputs().addAll(kept);
    return new Value(kept, files.written());
  }

  private static Value named(Map<String, ? extends Plugin> plugins, Node node, String path) {
    String name = node.text().orElse("");
    Plugin plugin = plugins.get(name);
    if (plugin == null) {
      throw Findings.mistake(
          node,
          path,
          "cannot be " + node.shown() + "; " + NearestWord.hint(name, plugins.keySet()));
    }
    return new Value(plugin, name);
  }

  private static Optional<Map<String, Node>> children(Parameter<?> parameter, Node node) {
    Map<String, Node> children = new LinkedHashMap<>();
    if (parameter.kind() == Parameter.Kind.PLUGINS) {
      node.oneOrMany().forEach(item -> children.put(String.valueOf(children.size()), item));
    } else {
      node.entries().ifPresent(children::putAll);
    }
    return children.isEmpty() ? Optional.empty() : Optional.of(children);
  }

  private Optional<Value> nested(
      Parameter<?> parameter,
      Map<String, Node> children,
      String path,
      @Nullable Manifold manifold) {
    Map<String, Object> products = new LinkedHashMap<>();
    Map<String, Object> specs = new LinkedHashMap<>();
    for (String name : children.keySet()) {
      Optional<? extends Chosen<?>> chosen =
          bind(
              Role.nestedIn(parameter),
              requireNonNull(children.get(name)),
              path + "." + name,
              manifold);
      chosen.ifPresent(found -> products.put(name, found.product()));
      chosen.ifPresent(found -> specs.put(name, found.spec().toMap()));
    }
    if (products.size() < children.size()) {
      return Optional.empty();
    }
    return Optional.of(
        parameter.kind() == Parameter.Kind.PLUGINS
            ? new Value(List.copyOf(products.values()), List.copyOf(specs.values()))
            : new Value(products, specs));
  }
}
