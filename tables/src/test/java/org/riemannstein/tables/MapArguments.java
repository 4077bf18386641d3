package org.riemannstein.tables;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.Parameter;

/** Arguments taken from a map, unchecked. */
record MapArguments(Map<String, Object> values, List<Warning> warnings) implements Arguments {
  /** Takes one file or a list, and then keys and values in turn. */
  static MapArguments of(Object files, Object... pairs) {
    Map<String, Object> values = new HashMap<>();
    values.put("file", files instanceof Path file ? List.of(file) : files);
    for (int i = 0; i < pairs.length; i += 2) {
      values.put((String) pairs[i], pairs[i + 1]);
    }
    return new MapArguments(values, new ArrayList<>());
  }

  @Override
  @SuppressWarnings("unchecked")
  public <T> Optional<T> find(Parameter<T> parameter) {
    return (Optional<T>)
        Optional.ofNullable(values.get(parameter.name())).or(parameter::defaultValue);
  }

  @Override
  public Optional<String> word(Parameter<?> parameter) {
    return Optional.empty();
  }

  @Override
  public InvalidInputException mistake(Parameter<?> parameter, String message) {
    return new InvalidInputException(parameter.name() + ": " + message);
  }

  @Override
  public void warn(Warning warning) {
    warnings.add(warning);
  }
}
