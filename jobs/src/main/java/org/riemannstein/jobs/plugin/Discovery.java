package org.riemannstein.jobs.plugin;

import com.google.common.base.Throwables;
import java.io.File;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RiemannSteinException;
import org.riemannstein.api.plugin.Plugin;

/** Finds plugins with {@link ServiceLoader}, and blames a fault on the jar that holds it. */
public final class Discovery {
  private final List<ClassLoader> loaders = new ArrayList<>();

  /** Looks in a class loader, and in the jars of some folders. */
  public Discovery(ClassLoader loader, Path... folders) {
    loaders.add(loader);
    for (Path folder : folders) {
      loaders.addAll(PluginLoader.in(folder, loader));
    }
  }

  /** Does some work. If a plugin's jar was on the stack of a failure, the failure names the jar. */
  public static <T> T blaming(Supplier<T> work) {
    try {
      return work.get();
    } catch (RiemannSteinException e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError e) {
      Optional<String> jar =
          Arrays.stream(e.getStackTrace())
              .flatMap(frame -> PluginLoader.jarNamed(frame.getClassLoaderName()).stream())
              .findFirst();
      if (jar.isEmpty()) {
        throw e;
      }
      throw new RiemannSteinException(
          jar.get()
              + ": a plugin failed with "
              + e
              + (e instanceof LinkageError
                  ? "; it may be built for a later rstein, or lack a library"
                  : "; tell its author, or choose another"),
          e);
    }
  }

  /** Returns one role's plugins by name. */
  public <P extends Plugin> Map<String, P> find(Role<P, ?> role) {
    Map<String, P> found = new TreeMap<>();
    for (ClassLoader loader : loaders) {
      for (P plugin : load(role, loader)) {
        String name = "the " + role.key() + " plugin '" + plugin.name() + "'";
        if (plugin.requiredApiLevel() > Plugin.API_LEVEL) {
          String levels =
              plugin.requiredApiLevel() + ", but this rstein has level " + Plugin.API_LEVEL;
          String fault = jarOf(plugin) + ": " + name + " was built for API level " + levels;
          throw new InvalidInputException(fault + "; upgrade rstein, or remove the jar");
        }
        P other = found.put(plugin.name(), plugin);
        if (other != null) {
          String fault = jarOf(plugin) + " and " + jarOf(other) + " both provide " + name;
          throw new InvalidInputException(fault + "; remove one of the jars, or rename one plugin");
        }
      }
    }
    return found;
  }

  private static <P extends Plugin> List<P> load(Role<P, ?> role, ClassLoader loader) {
    try {
      return ServiceLoader.load(role.service(), loader).stream()
          // On the module path a loader also offers its parent's plugins.
          .filter(
              provider ->
                  !(loader instanceof PluginLoader) || provider.type().getClassLoader() == loader)
          .map(ServiceLoader.Provider::get)
          .toList();
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InvalidInputException(
          PluginLoader.jarNamed(loader.getName()).orElse("the class path")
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
        .map(CodeSource::getLocation)
        .map(location -> new File(location.getPath()).getName().replace("+", "%2B"))
        .map(name -> URLDecoder.decode(name, StandardCharsets.UTF_8))
        .orElse(plugin.getClass().getName());
  }
}
