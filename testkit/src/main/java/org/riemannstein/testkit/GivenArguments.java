package org.riemannstein.testkit;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.plugin.Plugin;

/**
 * Arguments for a plugin under test, each in the type in which the plugin receives it. Defaults
 * apply, and ranges are not checked.
 */
public final class GivenArguments implements Arguments {
  private final Map<String, Object> values;
  private final Map<String, Plugin> added = new HashMap<>();
  private final List<Warning> warnings = new ArrayList<>();

  GivenArguments(Map<String, Object> values) {
    this.values = values;
  }

  /** Takes parameters' names and their values in turn. */
  public static GivenArguments of(Object... namesAndValues) {
    Map<String, Object> values = new HashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      values.put(namesAndValues[i].toString(), namesAndValues[i + 1]);
    }
    return new GivenArguments(values);
  }

  /** Installs a plugin, in place of any of its kind that has its name. */
  GivenArguments installing(Plugin plugin) {
    added.put(plugin.name(), plugin);
    return this;
  }

  /** Returns the warnings that the plugin has given. */
  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  @SuppressWarnings("unchecked") // The parameter's kind fixes T.
  public <T> Optional<T> find(Parameter<T> parameter) {
    boolean holdsWord = parameter.kind() != Parameter.Kind.WORD && word(parameter).isPresent();
    return written(parameter).filter(value -> !holdsWord).map(value -> (T) typed(parameter, value));
  }

  private Optional<Object> written(Parameter<?> parameter) {
    return Optional.ofNullable(values.get(parameter.name())).or(parameter::defaultValue);
  }

  private Object typed(Parameter<?> parameter, Object value) {
    if (value instanceof Number number && parameter.kind() != Parameter.Kind.INTEGER) {
      return parameter.kind() == Parameter.Kind.NUMBERS
          ? new double[] {number.doubleValue()}
          : (Object) number.doubleValue();
    }
    if (parameter.kind() == Parameter.Kind.PLUGIN_NAME) {
      return installed(parameter.contract().orElseThrow().asSubclass(Plugin.class)).stream()
          .filter(plugin -> plugin.name().equals(value))
          .findFirst()
          .orElseThrow();
    }
    return value;
  }

  @Override
  public Optional<String> word(Parameter<?> parameter) {
    return written(parameter).map(Object::toString).filter(parameter.words()::contains);
  }

  @Override
  public <P extends Plugin> List<P> installed(Class<P> kind) {
    GivenArguments.class.getModule().addUses(kind);
    Map<String, P> plugins = new TreeMap<>();
    Iterables.concat(ServiceLoader.load(kind), Iterables.filter(added.values(), kind))
        .forEach(plugin -> plugins.put(plugin.name(), plugin));
    return List.copyOf(plugins.values());
  }

  @Override
  public InvalidInputException mistake(Parameter<?> parameter, String message) {
    return new InvalidInputException(parameter.name() + " " + message);
  }

  @Override
  public void warn(Warning warning) {
    warnings.add(warning);
  }
}
