package org.riemannstein.jobs;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.plugin.Plugin;
import org.riemannstein.jobs.plugin.Catalog;

/** A plugin's checked arguments, and the nodes that they came from. */
record BoundArguments(
    Node owner,
    String path,
    Map<String, Value> values,
    Findings findings,
    Catalog catalog,
    Path folder)
    implements Arguments {
  @Override
  @SuppressWarnings("unchecked") // The parameter's kind fixed both T and the value's class.
  public <T> Optional<T> find(Parameter<T> parameter) {
    boolean holdsWord = parameter.kind() != Parameter.Kind.WORD && word(parameter).isPresent();
    return Optional.ofNullable(values.get(parameter.name()))
        .filter(value -> !holdsWord)
        .map(value -> (T) value.typed());
  }

  @Override
  public Optional<String> word(Parameter<?> parameter) {
    return Optional.ofNullable(values.get(parameter.name()))
        .map(Value::typed)
        .filter(String.class::isInstance)
        .map(String.class::cast)
        .filter(parameter.words()::contains);
  }

  @Override
  public InvalidInputException mistake(Parameter<?> parameter, String message) {
    return Findings.mistake(
        owner.get(parameter.name()).orElse(owner), path + "." + parameter.name(), message);
  }

  @Override
  public void warn(Warning warning) {
    findings.warnings().add(warning);
  }

  /** Returns the arguments as a job would write them, defaults included. */
  Map<String, Object> written() {
    return ImmutableMap.copyOf(Maps.transformValues(values, Value::written));
  }

  @Override
  public <P extends Plugin> List<P> installed(Class<P> kind) {
    return catalog.installed(kind);
  }

  @Override
  public void dependOn(Path file) {
    findings.inputs().add(file);
  }
}
