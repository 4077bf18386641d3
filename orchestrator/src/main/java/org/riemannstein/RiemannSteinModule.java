package org.riemannstein;

import static java.util.Objects.requireNonNull;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.name.Names;
import com.google.inject.util.Providers;
import com.google.inject.util.Types;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import org.riemannstein.api.compute.ProgressListener;
import org.riemannstein.api.plugin.Plugin;
import org.riemannstein.jobs.plugin.Catalog;
import org.riemannstein.jobs.plugin.Discovery;
import org.riemannstein.jobs.plugin.Role;
import org.riemannstein.orchestrator.flow.Flow;
import org.riemannstein.orchestrator.flow.Stages;
import org.riemannstein.orchestrator.run.Services;
import org.riemannstein.pipeline.CheckStage;
import org.riemannstein.pipeline.FitStage;
import org.riemannstein.pipeline.ModelStage;
import org.riemannstein.pipeline.PointsStage;
import org.riemannstein.pipeline.ResultStage;
import org.riemannstein.pipeline.SurveyStage;
import org.riemannstein.pipeline.ValuesStage;

/**
 * Binds {@link RiemannStein.Factory} in a host's injector.
 *
 * <p>Each kind of plugin has a {@link MapBinder} from names, filled from {@link
 * java.util.ServiceLoader}, to which a host may add. With {@code Modules.override} a host may
 * replace the {@link ProgressListener}, and the {@link Executor}, the {@code Integer} number of
 * threads and the {@link System.Logger} that are {@code @Named("rstein")}.
 *
 * <p>It may also replace any stage of {@link org.riemannstein.pipeline}. The standard one stays
 * bound as {@code @Named("rstein")}, for the replacement to call.
 */
public final class RiemannSteinModule extends AbstractModule {
  /** The name that qualifies this module's bindings of JDK types. */
  public static final String NAME = "rstein";

  private final Map<String, Map<String, ? extends Plugin>> plugins = new LinkedHashMap<>();
  private final boolean takesHostPlugins;

  /** Finds plugins with the class loader that loaded this library. */
  public RiemannSteinModule() {
    this(RiemannSteinModule.class.getClassLoader());
  }

  /**
   * Finds plugins with the given class loader, and in the jars of some folders. Each such jar gets
   * a class loader of its own.
   */
  public RiemannSteinModule(ClassLoader loader, Path... pluginFolders) {
    this(true, loader, pluginFolders);
  }

  /** With no host to add plugins, their map binders would only slow the start. */
  RiemannSteinModule(boolean takesHostPlugins, ClassLoader loader, Path... pluginFolders) {
    this.takesHostPlugins = takesHostPlugins;
    Discovery discovery = new Discovery(loader, pluginFolders);
    Role.ALL.forEach(role -> plugins.put(role.key(), discovery.find(role)));
  }

  /**
   * Uses providers, not injected methods, for which Guice would generate classes with {@code
   * Unsafe} and make newer JDKs warn.
   */
  @Override
  protected void configure() {
    Map<String, Provider<? extends Map<String, ? extends Plugin>>> byRole = new LinkedHashMap<>();
    Role.ALL.forEach(
        role ->
            byRole.put(
                role.key(),
                takesHostPlugins
                    ? bindPlugins(role)
                    : Providers.of(requireNonNull(plugins.get(role.key())))));
    bind(named(Executor.class)).toInstance(ForkJoinPool.commonPool());
    bind(named(Integer.class)).toInstance(Runtime.getRuntime().availableProcessors());
    bind(named(System.Logger.class)).toInstance(System.getLogger("org.riemannstein"));
    bind(ProgressListener.class).toInstance(ProgressListener.NONE);
    Provider<Executor> executor = getProvider(named(Executor.class));
    Provider<Integer> threads = getProvider(named(Integer.class));
    Provider<System.Logger> logger = getProvider(named(System.Logger.class));
    Provider<ProgressListener> listener = getProvider(ProgressListener.class);
    Provider<Flow> flow = bindStages();
    Provider<RiemannStein.Factory> factory =
        () -> {
          Catalog catalog = new Catalog(role -> requireNonNull(byRole.get(role.key())).get());

          return new RiemannStein.Factory(
              Services.of(catalog, executor.get(), threads.get(), listener.get(), logger.get()),
              flow.get());
        };
    bind(RiemannStein.Factory.class).toProvider(factory).in(Scopes.SINGLETON);
  }

  @SuppressWarnings("unchecked") // The key's type is built from the same class.
  private <P extends Plugin> Provider<Map<String, P>> bindPlugins(Role<P, ?> role) {
    MapBinder<String, P> binder = MapBinder.newMapBinder(binder(), String.class, role.service());
    requireNonNull(plugins.get(role.key()))
        .forEach((name, plugin) -> binder.addBinding(name).toInstance(role.service().cast(plugin)));
    return getProvider((Key<Map<String, P>>) Key.get(Types.mapOf(String.class, role.service())));
  }

  private Provider<Flow> bindStages() {
    Stages standard = Stages.standard();
    Provider<ModelStage> model = bindStage(ModelStage.class, standard.model());
    Provider<SurveyStage> survey = bindStage(SurveyStage.class, standard.survey());
    Provider<PointsStage> points = bindStage(PointsStage.class, standard.points());
    Provider<ValuesStage> values = bindStage(ValuesStage.class, standard.values());
    Provider<FitStage> fit = bindStage(FitStage.class, standard.fit());
    Provider<CheckStage> check = bindStage(CheckStage.class, standard.check());
    Provider<ResultStage> result = bindStage(ResultStage.class, standard.result());
    return () ->
        new Flow(
            new Stages(
                model.get(),
                survey.get(),
                points.get(),
                values.get(),
                fit.get(),
                check.get(),
                result.get()));
  }

  private <S> Provider<S> bindStage(Class<S> stage, S standard) {
    bind(stage).toInstance(standard);
    bind(named(stage)).toInstance(standard);
    return getProvider(stage);
  }

  private static <T> Key<T> named(Class<T> type) {
    return Key.get(type, Names.named(NAME));
  }
}
