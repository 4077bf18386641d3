package org.riemannstein.expressions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.manifold.Manifold;

/** An argument of dot or of angle. */
sealed interface Vector {
  /** A vector that takes its length from the other argument. */
  enum Open implements Vector {
    ROW,
    /** Stands in for an argument that has been refused. */
    FAULTY
  }

  /** A vector's entries, which of them are angles, and the manifold whose whole point it is. */
  record Known(List<Syntax> entries, List<Boolean> angles, @Nullable Manifold space)
      implements Vector {
    static Known literal(List<Syntax> entries) {
      return new Known(entries, Collections.nCopies(entries.size(), false), null);
    }

    static Known row(int width) {
      List<Syntax> entries = new ArrayList<>();
      for (int k = 0; k < width; k++) {
        entries.add(new Syntax.RowEntry(k));
      }
      return literal(entries);
    }

    int size() {
      return entries.size();
    }

    /** An angle stands for its point on the circle, so two of them give cos(a − b). */
    Syntax dot(Known other) {
      List<Syntax> parts = new ArrayList<>();
      for (int k = 0; k < size(); k++) {
        Syntax mine = entries.get(k);
        Syntax theirs = other.entries.get(k);
        parts.add(
            angles.get(k) || other.angles.get(k)
                ? new Syntax.Call(Op.COS, List.of(Syntax.binary(Op.SUBTRACT, mine, theirs)))
                : Syntax.binary(Op.MULTIPLY, mine, theirs));
      }
      return new Syntax.Chain(Collections.nCopies(size() - 1, Op.ADD), parts);
    }
  }
}
