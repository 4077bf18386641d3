package com.example.doughnut;

import static org.riemannstein.api.law.LawArgument.Kind.POSITIVE;

import org.riemannstein.api.law.Law;
import org.riemannstein.api.law.LawArgument;
import org.riemannstein.api.law.LawRequest;
import org.riemannstein.api.plugin.LawPlugin;

/** Lets a model say {@code radius ~ rayleigh(2)}. */
public final class RayleighPlugin extends LawPlugin {
  public RayleighPlugin() {
    super(
        "rayleigh",
        "The length of two independent normal numbers.",
        LawArgument.of("scale", POSITIVE));
  }

  @Override
  public Law create(LawRequest request) {
    return Law.ofNumbers(
            "log(x) - 2 * log(scale) - (x / scale)^2 / 2",
            (arguments, random) -> arguments[0] * Math.sqrt(2 * random.nextExponential()))
        .between("0", "inf")
        .withLocation("log(scale)", "0.6");
  }
}
