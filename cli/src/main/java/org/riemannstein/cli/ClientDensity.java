package org.riemannstein.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.riemannstein.api.density.Simulator;

/**
 * A log density that is a function in the client's own language.
 *
 * @param channel the way to the client
 * @param hasGradient whether the client gives one
 * @param identity what tells this function from another, for a journal
 * @param isCalledSingly whether each call must reach the journal before the next is made
 */
record ClientDensity(Channel channel, boolean hasGradient, String identity, boolean isCalledSingly)
    implements Simulator {
  @Override
  public boolean rechecksJournal() {
    return true;
  }

  @Override
  public Connection start() {
    return new Connection() {
      @Override
      public void evaluate(List<double[]> places, ObjIntConsumer<Reply> receiver) {
        if (isCalledSingly && places.size() > 1) {
          for (int i = 0; i < places.size(); i++) {
            int index = i;
            evaluate(List.of(places.get(i)), (reply, any) -> receiver.accept(reply, index));
          }
          return;
        }
        int each = places.isEmpty() || !hasGradient ? 1 : 1 + places.get(0).length;
        double[] values =
            places.isEmpty()
                ? new double[0]
                : channel.call(Map.of("call", "density"), places, each);
        for (int i = 0; i < places.size(); i++) {
          double log = values[i * each];
          receiver.accept(
              log < Double.POSITIVE_INFINITY
                  ? new Reply(
                      log,
                      Arrays.copyOfRange(values, i * each + 1, (i + 1) * each),
                      new double[0],
                      "")
                  : Reply.failed("it returned " + log),
              i);
        }
      }

      @Override
      public void close() {
        // The channel outlives the run.
      }
    };
  }
}
