package org.riemannstein.jobs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.tables.Spool;
import org.riemannstein.tables.TextFile;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Reads YAML into nodes. It works from the parser's events, so that scalars stay text until a
 * parameter says what they are, no tag can build an object, and limits act before memory is spent.
 */
public final class Yaml {
  private static final int MOST_BYTES = 2 << 20;
  private static final int MOST_DEPTH = 40;
  private static final int MOST_VALUES = 200_000;

  private static final Set<String> NULLS = Set.of("null", "Null", "NULL", "~");

  /**
   * YAML takes "log: - 2 * x" for a misplaced list. Without the space it is the formula that was
   * meant.
   */
  private static final Pattern LEADING_MINUS = Pattern.compile("(?m)^( *+[\\w.]++: ++-) ++(?=\\S)");

  private record Anchored(Node node, int values, int height) {}

  private final String source;
  private final Iterator<Event> events;
  private final IntFunction<String> placeOfLine;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int values;
  private int deepest;

  private Yaml(String text, IntFunction<String> placeOfLine) {
    // JSON may be indented with tabs, which the parser would refuse.
    String spaced = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
    events =
        new Parse(LoadSettings.builder().setBufferSize(Math.max(1024, text.length() + 1)).build())
            .parseString(LEADING_MINUS.matcher(spaced).replaceAll("$1"))
            .iterator();
    this.placeOfLine = placeOfLine;
    source = text;
  }

  /** Reads a job file. */
  static Node read(Path file, Spool spool) {
    return new Yaml(TextFile.read(spool.rereadable(file), MOST_BYTES), line -> file + ":" + line)
        .document();
  }

  /** Reads one value, all of which is said to be at one place. */
  public static Node parse(String text, String place) {
    return NULLS.contains(text.strip())
        ? new Node(Node.Absent.KEY, place)
        : new Yaml(text, line -> place).document();
  }

  private Node document() {
    try {
      events.next();
      if (events.next().getEventId() != Event.ID.DocumentStart) {
        return new Node("", placeOfLine.apply(1));
      }
      Node root = node(events.next(), 0);
      events.next();
      Event after = events.next();
      if (after.getEventId() != Event.ID.StreamEnd) {
        throw mistake(after, "a second YAML document begins; keep one job in a file");
      }
      return root;
    } catch (MarkedYamlEngineException e) {
      String within =
          e.getContextMark()
              .map(mark -> " (" + e.getContext() + " from line " + (mark.getLine() + 1) + ")")
              .orElse("");
      throw new InvalidInputException(
          String.format(
              "%s: this is not valid YAML: %s%s; check the brackets, indent with spaces, and quote"
                  + " text that holds a comma or colon",
              place(e.getProblemMark()), e.getProblem(), within));
    } catch (YamlEngineException e) {
      throw new InvalidInputException(
          placeOfLine.apply(1)
              + ": this is not YAML text: "
              + e.getMessage()
              + "; save the job as plain text");
    }
  }

  private Node node(Event event, int depth) {
    if (event instanceof AliasEvent alias) {
      Anchored target = anchors.get(alias.getAlias().getValue());
      if (target == null) {
        throw mistake(
            event,
            "the alias *"
                + alias.getAlias()
                + " has no finished anchor before it; define it first, or quote the text");
      }
      count(event, target.values, depth + target.height);
      return target.node;
    }
    int before = values;
    int deepestBefore = deepest;
    deepest = 0;
    count(event, 1, depth);
    Node node =
        event instanceof ScalarEvent scalar
            ? new Node(
                scalar.isPlain() ? scalar.getValue() : new Node.Quoted(scalar.getValue()),
                place(event.getStartMark()))
            : event.getEventId() == Event.ID.MappingStart
                ? mapping(event, depth)
                : sequence(event, depth);
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(
            anchor ->
                anchors.put(
                    anchor.getValue(), new Anchored(node, values - before, deepest - depth)));
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  private void count(Event event, int more, int depth) {
    values += more;
    deepest = Math.max(deepest, depth);
    if (depth > MOST_DEPTH) {
      throw mistake(
          event, "the nesting is deeper than the limit of " + MOST_DEPTH + "; flatten the job");
    }
    if (values > MOST_VALUES) {
      throw mistake(
          event,
          "with its aliases written out, the job is past the limit of "
              + MOST_VALUES
              + " values; move data to a table");
    }
  }

  private Node sequence(Event start, int depth) {
    List<Node> items = new ArrayList<>();
    for (Event event = events.next();
        event.getEventId() != Event.ID.SequenceEnd;
        event = events.next()) {
      items.add(node(event, depth + 1));
    }
    return Node.list(items, place(start.getStartMark()));
  }

  private Node mapping(Event start, int depth) {
    Map<String, Node> entries = new LinkedHashMap<>();
    for (Event event = events.next();
        event.getEventId() != Event.ID.MappingEnd;
        event = events.next()) {
      Node key = node(event, depth + 1);
      Event first = events.next();
      Node value = node(first, depth + 1);
      if (key.text().isEmpty()) {
        throw mistake(event, "a key must be a name, not " + key.shown());
      }
      String name = key.text().get();
      if (value.text().equals(Optional.of("")) && name.contains(")")) {
        throw mistake(
            event,
            "a comma cut an expression off before '"
                + name
                + "'; inside { }, put the expression in quotes");
      }
      if (isNull(first) || (depth == 0 && name.equals("$schema"))) {
        continue;
      }
      Object content =
          depth == 0 && name.equals(StatedModel.KEY) && first instanceof ScalarEvent scalar
              ? excerpt(scalar)
              : value.value();
      Node earlier = entries.put(name, new Node(content, key.place()));
      if (earlier != null) {
        throw mistake(
            event,
            "the key '" + name + "' is already at " + earlier.place() + "; keep one of them");
      }
    }
    return Node.map(entries, place(start.getStartMark()));
  }

  /**
   * A key whose value is null counts as left out. One with no value at all is more likely a slip,
   * and is refused later.
   */
  private static boolean isNull(Event event) {
    return event instanceof ScalarEvent scalar
        && scalar.isPlain()
        && NULLS.contains(scalar.getValue());
  }

  /** Finds each line of a scalar in the job, unless folding or an escape has changed it. */
  private Object excerpt(ScalarEvent scalar) {
    int first = scalar.getStartMark().map(Mark::getLine).orElse(0) + (scalar.isLiteral() ? 1 : 0);
    Iterator<String> lines = source.lines().skip(first).iterator();
    int from = scalar.isLiteral() ? 0 : scalar.getStartMark().map(Mark::getColumn).orElse(0);
    List<Integer> indents = new ArrayList<>();
    for (String line : scalar.getValue().lines().toList()) {
      indents.add(lines.hasNext() ? lines.next().indexOf(line, from) : -1);
    }
    return indents.contains(-1) || (indents.size() > 1 && !scalar.isLiteral())
        ? scalar.getValue()
        : new Node.Excerpt(scalar.getValue(), first + 1, indents, placeOfLine);
  }

  private String place(Optional<Mark> mark) {
    return placeOfLine.apply(mark.map(Mark::getLine).orElse(0) + 1);
  }

  private InvalidInputException mistake(Event event, String message) {
    return new InvalidInputException(place(event.getStartMark()) + ": " + message);
  }
}
