package org.riemannstein.tables.format;

import com.google.auto.service.AutoService;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.riemannstein.api.plugin.TableFormatPlugin;
import org.riemannstein.api.table.TableFile;
import org.riemannstein.api.table.TableFormat;

/** The output and the diagnostic files of CmdStan and RStan. */
@AutoService(TableFormatPlugin.class)
public final class StanFormatPlugin extends TableFormatPlugin {

  private static final Pattern METHOD =
      Pattern.compile("[\"#\\s]+method\\s*=\\s*(variational|optim)");
  private static final Pattern COLUMN = Pattern.compile("(?i)__|accept[ _]stat");

  /** Declares the plugin. */
  public StanFormatPlugin() {
    super(
        "stan", "Stan's draws without their warm-up, and its diagnostic files with their scores.");
  }

  /** Other programs' files may have names like Stan's. */
  @Override
  public boolean isFallback() {
    return true;
  }

  @Override
  public List<TableFormat> recognise(TableFile file) {
    String method = "";
    boolean marked = false;
    for (String line : file.head()) {
      Matcher stated = METHOD.matcher(line);
      method = stated.lookingAt() ? stated.group(1) : method;
      marked =
          marked
              || (file.isComment(line)
                  ? StanRowFilter.isSetting(line)
                  : COLUMN.matcher(line).find());
    }
    return marked || !method.isEmpty() ? List.of(new StanTable(method)) : List.of();
  }

  private record StanTable(String method) implements TableFormat {
    @Override
    public List<Integer> variables(List<String> names) {
      return List.copyOf(gradients(names).keySet());
    }

    @Override
    public List<Integer> negatedScores(List<String> names) {
      return List.copyOf(gradients(names).values());
    }

    @Override
    public Optional<String> whyNotPoints() {
      return method.equals("optim")
          ? Optional.of(
              "is from Stan's optimiser, whose rows are steps towards a mode and not draws; run"
                  + " Stan's sample method")
          : Optional.empty();
    }

    @Override
    public boolean endsEveryLine(List<String> names) {
      return names.contains("lp__");
    }

    @Override
    public RowFilter filter(List<String> names) {
      return new StanRowFilter(plain(names), method.equals("variational"));
    }
  }

  /**
   * Maps each unconstrained parameter of a diagnostic file, which has a momentum (p_), to the
   * gradient of the energy (g_). Names alone decide, so that a spreadsheet's edits cannot turn the
   * sign.
   */
  private static Map<Integer, Integer> gradients(List<String> written) {
    List<String> names = plain(written);
    if (names.stream().noneMatch(name -> name.endsWith("__") || name.equals("accept_stat"))) {
      return Map.of();
    }
    Map<String, Integer> columns = new HashMap<>();
    // Stan tells `a` from `A`, so a name as written wins over one that differs in case.
    IntStream.range(0, names.size()).forEach(i -> columns.putIfAbsent(names.get(i), i));
    IntStream.range(0, names.size()).forEach(i -> columns.put(written.get(i), i));
    Map<Integer, Integer> gradients = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      Integer gradient =
          columns.getOrDefault("g_" + written.get(i), columns.get("g_" + names.get(i)));
      if (gradient != null && columns.containsKey("p_" + names.get(i))) {
        gradients.put(i, gradient);
      }
    }
    return gradients;
  }

  private static List<String> plain(List<String> names) {
    return names.stream().map(name -> name.toLowerCase(Locale.ROOT).replace(' ', '_')).toList();
  }
}
