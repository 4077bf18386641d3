package org.riemannstein.jobs;

import com.google.common.collect.ImmutableSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.Evaluation;
import org.riemannstein.api.density.Simulator;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Sampler;
import org.riemannstein.api.table.Tabulated;
import org.riemannstein.core.selection.FitSettings;

/**
 * A job with no mistakes, ready to run.
 *
 * @param manifold the space
 * @param density the target, unless the points bring scores
 * @param sampler the source of points
 * @param goal how many points to ask for
 * @param method the kernel and estimator
 * @param methods what may stand beside the Stein fit
 * @param choices what replaces the kernel and estimator for single integrands
 * @param integrands the functions by name
 * @param periods the period of each column or integrand that is an angle
 * @param seed the seed of all randomness
 * @param study what the study command measures
 * @param evaluations those of the density that the user already has
 * @param outputs the names of the further numbers that come with each evaluation
 * @param model what gave the manifold and the density, if the job states one
 * @param presentation what a summary shows of it
 * @param record what the result reports of the job
 */
public record Job(
    Manifold manifold,
    Optional<Density> density,
    Sampler sampler,
    Goal goal,
    FitSettings method,
    MethodChoice methods,
    Map<String, Choice> choices,
    Map<String, Integrand> integrands,
    Map<String, Double> periods,
    long seed,
    Optional<StudyPlan> study,
    List<Evaluation> evaluations,
    List<String> outputs,
    Optional<StatedModel> model,
    Presentation presentation,
    JobRecord record) {
  /** Beyond this many points even one matrix repays the vector loops. */
  private static final int MOST_BRIEF = 1500;

  /** Returns the density, if it is one that must be started. */
  public Optional<Simulator> simulator() {
    return density.flatMap(own -> own.as(Simulator.class));
  }

  /**
   * Returns whether the job leaves an integrand's points and method open, so that its value may be
   * another method's.
   */
  public boolean isAutomatic(String integrand) {
    return goal.hasAutomaticPoints() && isMethodOpen(integrand);
  }

  /** Returns whether the job leaves an integrand's kernel and estimator open. */
  public boolean isMethodOpen(String integrand) {
    return method.isAuto()
        && methods.isOpen()
        && Optional.ofNullable(choices.get(integrand)).map(Choice::allowsOther).orElse(true);
  }

  /** Returns whether cubature may settle every mean before so many points are fitted. */
  public boolean mayFitBriefly(int points) {
    return points <= MOST_BRIEF
        && goal.tolerance().isEmpty()
        && methods.hasBest(manifold)
        && integrands.keySet().stream().allMatch(this::isAutomatic)
        && integrands.values().stream().allMatch(Integrand.Written.class::isInstance);
  }

  /** Returns the columns of supplied points that integrands read. */
  public Set<String> pointColumns() {
    return integrands.values().stream()
        .map(Integrand::columns)
        .filter(columns -> !outputs.containsAll(columns))
        .flatMap(Set::stream)
        .collect(ImmutableSet.toImmutableSet());
  }

  /** Returns the tables that gave whole points: the data first, and then supplied points. */
  public List<Tabulated.Source> sources() {
    Stream<Tabulated.Source> tables =
        Stream.concat(
                density().flatMap(own -> own.as(Tabulated.class)).stream(),
                Stream.of(sampler()).filter(Tabulated.class::isInstance).map(Tabulated.class::cast))
            .flatMap(table -> table.source().stream());
    return Stream.concat(model().stream().flatMap(own -> own.sources().stream()), tables).toList();
  }

  /** Returns the model's density, if a simulator multiplies it. */
  public Optional<DifferentiableDensity> prior() {
    return simulator()
        .flatMap(any -> model)
        .flatMap(own -> own.compiled().density().as(DifferentiableDensity.class));
  }

  /** Returns whether one of a journal's calls is repeated before the rest are trusted. */
  public boolean rechecksJournal() {
    return record.written().get(JobKeys.RECHECK.name()) instanceof Boolean stated
        ? stated
        : simulator().filter(Simulator::rechecksJournal).isPresent();
  }

  /** Returns whether a journal's failed calls are made again. */
  public boolean retriesFailures() {
    return Boolean.TRUE.equals(record.written().get(JobKeys.RETRY.name()));
  }
}
