package org.riemannstein.jobs;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.EmulatorPlugin;
import org.riemannstein.api.plugin.MethodPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.core.method.SteinMethod;
import org.riemannstein.jobs.plugin.Catalog;
import org.riemannstein.jobs.plugin.Role;

/**
 * The methods and emulators that a job may use.
 *
 * @param name the job's {@code method}
 * @param plugins the installed methods, best first
 * @param emulators the one that the job names, or else all, best first
 */
public record MethodChoice(
    String name, List<MethodPlugin> plugins, List<EmulatorPlugin> emulators) {
  private static final String AUTO = Binder.AUTO.type();

  static Parameter<String> methodKey(Catalog catalog) {
    return word(
        Role.METHOD,
        "What gives the values. The Stein fit and the best other method check each other.",
        catalog,
        AUTO,
        SteinMethod.NAME);
  }

  static Parameter<String> emulatorKey(Catalog catalog) {
    return word(Role.EMULATOR, "What models a costly density.", catalog, AUTO);
  }

  private static Parameter<String> word(
      Role<?, ?> role, String help, Catalog catalog, String... first) {
    return Parameter.word(
        role.key(),
        help,
        Stream.concat(Stream.of(first), catalog.of(role).keySet().stream()).toArray(String[]::new));
  }

  static MethodChoice of(Catalog catalog, Optional<String> method, Optional<String> emulator) {
    return new MethodChoice(
        method.orElse(AUTO),
        catalog.of(Role.METHOD).values().stream()
            .sorted(Comparator.comparingInt(plugin -> -plugin.priority()))
            .toList(),
        emulator
            .map(catalog.of(Role.EMULATOR)::get)
            .map(List::of)
            .orElseGet(
                () ->
                    catalog.of(Role.EMULATOR).values().stream()
                        .sorted(Comparator.comparingInt(plugin -> -plugin.priority()))
                        .toList()));
  }

  /** Returns whether the job leaves the method open. */
  public boolean isOpen() {
    return name.equals(AUTO);
  }

  /** Returns the plugin that the job names. */
  public Optional<MethodPlugin> stated() {
    return plugins.stream().filter(plugin -> plugin.name().equals(name)).findFirst();
  }

  /** Returns those to try in turn, of the ones that evaluate the density or of the others. */
  public List<MethodPlugin> suited(Manifold manifold, boolean needingDensity) {
    return stated()
        .filter(plugin -> needingDensity || !plugin.needsDensity())
        .map(List::of)
        .orElse(plugins)
        .stream()
        .filter(
            plugin ->
                !plugin.leads()
                    && plugin.needsDensity() == needingDensity
                    && plugin.supports(manifold))
        .toList();
  }

  /**
   * Returns the methods that should lead: the one that the job names, or else those that win, if
   * they {@code mayChoose}.
   */
  public List<MethodPlugin> leading(Manifold manifold, Density density, boolean mayChoose) {
    return plugins.stream()
        .filter(
            plugin ->
                plugin.leads()
                    && plugin.supports(manifold)
                    && (plugin.name().equals(name)
                        || plugin.isRequiredOn(manifold)
                        || (isOpen() && mayChoose && plugin.wins(manifold, density))))
        .toList();
  }

  /** Returns whether the best of all methods works on a manifold. */
  boolean hasBest(Manifold manifold) {
    return !plugins.isEmpty() && plugins.get(0).supports(manifold);
  }

  /** Returns what would let a better method run on a manifold, if the job leaves it open. */
  public List<String> advice(Manifold manifold) {
    return plugins.stream()
        .filter(plugin -> !plugin.leads())
        .takeWhile(plugin -> isOpen() && !plugin.supports(manifold))
        .flatMap(plugin -> plugin.advice(manifold).stream())
        .toList();
  }

  /** Returns the best emulator that works on a manifold. */
  public Optional<EmulatorPlugin> emulator(Manifold manifold) {
    return emulators.stream()
        .filter(plugin -> plugin.maxDimension() >= manifold.dimension())
        .findFirst();
  }

  /** Returns the most dimensions in which there is one. */
  public int maxEmulatedDimension() {
    return emulators.stream().mapToInt(EmulatorPlugin::maxDimension).max().orElse(0);
  }
}
