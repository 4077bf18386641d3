package org.riemannstein.api.plugin;

import java.util.List;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.law.Law;
import org.riemannstein.api.law.LawArgument;
import org.riemannstein.api.law.LawRequest;

/** Provides a probability law, which a model names on the right of ~. */
public abstract class LawPlugin extends Plugin {
  private final List<LawArgument> arguments;

  /**
   * Declares the plugin. Its name is a letter, then letters, digits or _. Optional arguments come
   * last.
   */
  protected LawPlugin(String name, String summary, LawArgument... arguments) {
    super(name, summary, List.of());
    this.arguments = List.of(arguments);
  }

  /** Returns its arguments, in the order in which a model gives them. */
  public final List<LawArgument> arguments() {
    return arguments;
  }

  /**
   * Returns the law for arguments of these sizes.
   *
   * @throws InvalidInputException with a cause and a cure, to which the line and column are added
   */
  public abstract Law create(LawRequest request);
}
