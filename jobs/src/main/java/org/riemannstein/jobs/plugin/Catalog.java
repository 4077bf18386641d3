package org.riemannstein.jobs.plugin;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.riemannstein.api.plugin.Plugin;

/** The plugins on offer, by role and name. */
public final class Catalog {
  private final Map<String, Map<String, Plugin>> plugins = new LinkedHashMap<>();

  /** Asks for each role's plugins, and sorts them by name. */
  public Catalog(Function<Role<?, ?>, Map<String, ? extends Plugin>> byRole) {
    for (Role<?, ?> role : Role.ALL) {
      plugins.put(role.key(), Collections.unmodifiableMap(new TreeMap<>(byRole.apply(role))));
    }
  }

  /** Returns one role's plugins by name. */
  public <P extends Plugin> Map<String, P> of(Role<P, ?> role) {
    return Maps.transformValues(requireNonNull(plugins.get(role.key())), role.service()::cast);
  }

  /** Returns the plugins of one kind, in order of name. */
  public <P extends Plugin> List<P> installed(Class<P> kind) {
    return plugins.values().stream()
        .flatMap(byName -> byName.values().stream())
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }
}
