package org.riemannstein.jobs.plugin;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.plugin.ManifoldPlugin;

/**
 * Loads one plugin jar. It looks in its own jars first, so that a plugin may bring its own version
 * of any library but the API.
 */
final class PluginLoader extends URLClassLoader {
  private static final String PREFIX = "plugin ";
  private static final List<String> SHARED =
      List.of("java.", "org.riemannstein.api.", "org.riemannstein.stein.", "org.jspecify.");

  static {
    registerAsParallelCapable();
  }

  private PluginLoader(Path jar, List<Path> libraries, ClassLoader parent) {
    super(
        PREFIX + jar,
        Stream.concat(Stream.of(jar), libraries.stream())
            .map(PluginLoader::url)
            .toArray(URL[]::new),
        parent);
  }

  /**
   * Returns a loader for each plugin jar in a folder or in a folder just below. Jars that declare
   * no plugin are libraries for those beside them.
   */
  static List<ClassLoader> in(Path folder, ClassLoader parent) {
    if (!Files.isDirectory(folder)) {
      throw new InvalidInputException(
          folder + ": is not a folder; name the folder that holds the plugins' jars");
    }
    List<ClassLoader> loaders = new ArrayList<>();
    List<Path> files = list(folder);
    for (Path place :
        Iterables.concat(List.of(folder), Iterables.filter(files, Files::isDirectory))) {
      List<Path> jars = list(place).stream().filter(PluginLoader::isJar).toList();
      List<Path> plugins = jars.stream().filter(PluginLoader::declaresPlugin).toList();
      List<Path> libraries = jars.stream().filter(jar -> !plugins.contains(jar)).toList();
      plugins.forEach(jar -> loaders.add(new PluginLoader(jar, libraries, parent)));
    }
    List<Path> names = files.stream().filter(PluginLoader::isJar).map(Path::getFileName).toList();
    if (loaders.isEmpty() && !names.isEmpty()) {
      String cure =
          "list each plugin's class in META-INF/services/" + ManifoldPlugin.class.getName();
      throw new InvalidInputException(
          folder + ": none of " + names + " declares a plugin; " + cure + " or its like");
    }
    return loaders;
  }

  private static boolean isJar(Path file) {
    return file.toString().endsWith(".jar");
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new InvalidInputException(
          folder + ": cannot be read (" + e + "); check its permissions");
    }
  }

  private static boolean declaresPlugin(Path jar) {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return Role.ALL.stream()
          .anyMatch(role -> zip.getEntry("META-INF/services/" + role.service().getName()) != null);
    } catch (IOException e) {
      throw new InvalidInputException(
          jar + ": is not a readable jar (" + e.getMessage() + "); copy it again, or remove it");
    }
  }

  private static URL url(Path jar) {
    try {
      return jar.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the jar behind a class loader's name, if it is one of these. */
  static Optional<String> jarNamed(@Nullable String loader) {
    return Optional.ofNullable(loader)
        .filter(name -> name.startsWith(PREFIX))
        .map(name -> name.substring(PREFIX.length()));
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      boolean own =
          SHARED.stream().noneMatch(name::startsWith)
              && findResource(name.replace('.', '/') + ".class") != null;
      return own ? findClass(name) : super.loadClass(name, resolve);
    }
  }

  @Override
  public @Nullable URL getResource(String name) {
    return Optional.ofNullable(findResource(name)).orElseGet(() -> super.getResource(name));
  }

  /** Hides the host's service files, whose plugins are found through the host's own loader. */
  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    return findResources(name);
  }
}
