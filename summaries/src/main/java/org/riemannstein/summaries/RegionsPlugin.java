package org.riemannstein.summaries;

import com.google.auto.service.AutoService;
import com.google.common.collect.Maps;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.plugin.QueryPlugin;
import org.riemannstein.api.query.QueryAnswer;
import org.riemannstein.api.query.QueryRequest;

/** Provides the query {@code regions}. */
@AutoService(QueryPlugin.class)
public final class RegionsPlugin extends QueryPlugin {
  /** Declares it. */
  public RegionsPlugin() {
    super(
        "regions",
        "The centre, credible radius and smallest credible region of each curved factor.");
  }

  @Override
  public int priority() {
    return 20;
  }

  @Override
  public QueryAnswer answer(QueryRequest request) {
    Map<String, Factor> factors = CredibleRegion.curvedFactors(request.manifold());
    Iterator<CredibleRegion> regions =
        CredibleRegion.of(
                request.measure(),
                request.manifold(),
                List.copyOf(factors.values()),
                request.level())
            .iterator();
    return new Regions(Maps.toMap(factors.keySet(), name -> regions.next()));
  }

  private record Regions(Map<String, CredibleRegion> factors) implements QueryAnswer {}
}
