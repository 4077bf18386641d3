package org.riemannstein.api.plugin;

import java.util.List;

/**
 * A named, documented factory that {@link java.util.ServiceLoader} finds. Extend one of the
 * subclasses, with a public constructor that takes nothing and does no work.
 */
public abstract class Plugin {
  /** The level of this API. It rises when a release adds something that a plugin may depend on. */
  public static final int API_LEVEL = 3;

  private final String name;
  private final String summary;
  private final List<Parameter<?>> parameters;

  Plugin(String name, String summary, List<Parameter<?>> parameters) {
    this.name = name;
    this.summary = summary;
    this.parameters = List.copyOf(parameters);
  }

  /** Returns the name that a job gives as {@code type}. */
  public final String name() {
    return name;
  }

  /** Returns one sentence for listings. */
  public final String summary() {
    return summary;
  }

  /** Returns the parameters, from which validation, listings and the schema are all made. */
  public final List<Parameter<?>> parameters() {
    return parameters;
  }

  /**
   * Returns the lowest {@link #API_LEVEL} on which this plugin works; by default the first. Return
   * the constant itself to record the level compiled against.
   */
  public int requiredApiLevel() {
    return 1;
  }

  /**
   * Returns whether its product runs other code or reaches a network. A job may then use it only if
   * its user allows that.
   */
  public boolean isExternal() {
    return false;
  }
}
