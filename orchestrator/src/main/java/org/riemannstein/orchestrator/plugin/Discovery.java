package org.riemannstein.orchestrator.plugin;

import com.google.common.base.Throwables;
import java.io.File;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.plugin.Plugin;

/** Finds plugins with {@link ServiceLoader}, and blames a fault on the jar that holds it. */
public final class Discovery {
  private final List<ClassLoader> loaders = new ArrayList<>();

  /** Looks in a class loader. */
  public Discovery(ClassLoader loader) {
    loaders.add(loader);
  }

  /** Returns one role's plugins by name. */
  public <P extends Plugin> Map<String, P> find(Role<P, ?> role) {
    Map<String, P> found = new TreeMap<>();
    for (ClassLoader loader : loaders) {
      for (P plugin : load(role, loader)) {
        if (plugin.requiredApiLevel() > Plugin.API_LEVEL) {
          throw new InvalidInputException(
              jarOf(plugin)
                  + ": the "
                  + role.key()
                  + " plugin '"
                  + plugin.name()
                  + "' was built for API level "
                  + plugin.requiredApiLevel()
                  + ", but this rstein has level "
                  + Plugin.API_LEVEL
                  + "; upgrade rstein, or remove the jar");
        }
        P other = found.put(plugin.name(), plugin);
        if (other != null) {
          throw new InvalidInputException(
              jarOf(plugin)
                  + " and "
                  + jarOf(other)
                  + " both provide the "
                  + role.key()
                  + " plugin '"
                  + plugin.name()
                  + "'; remove one of the jars, or rename one plugin");
        }
      }
    }
    return found;
  }

  private static <P extends Plugin> List<P> load(Role<P, ?> role, ClassLoader loader) {
    try {
      return ServiceLoader.load(role.service(), loader).stream()
          .map(ServiceLoader.Provider::get)
          .toList();
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InvalidInputException(
          loader.getName()
              + ": a "
              + role.key()
              + " plugin cannot be loaded ("
              + Throwables.getRootCause(e)
              + "); it may be incomplete or built for a later rstein or Java, so rebuild or remove"
              + " the jar");
    }
  }

  /** Returns the file name of the jar, or the folder, that a plugin came from. */
  public static String jarOf(Plugin plugin) {
    return Optional.ofNullable(plugin.getClass().getProtectionDomain().getCodeSource())
        .map(source -> source.getLocation())
        .map(
            location ->
                URLDecoder.decode(
                    new File(location.getPath()).getName().replace("+", "%2B"),
                    StandardCharsets.UTF_8))
        .orElse(plugin.getClass().getName());
  }
}
