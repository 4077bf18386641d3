package org.riemannstein.tables.format;

import com.google.auto.service.AutoService;
import com.google.common.primitives.Ints;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.plugin.TableFormatPlugin;
import org.riemannstein.api.table.TableFile;
import org.riemannstein.api.table.TableFormat;

/** The output and the diagnostic files of CmdStan and RStan. */
@AutoService(TableFormatPlugin.class)
public final class StanFormatPlugin extends TableFormatPlugin {

  private static final Pattern METHOD =
      Pattern.compile("[\"#\\s]+method\\s*=\\s*(variational|optim|generate_quantities)");
  private static final String GENERATED = "generate_quantities";
  private static final Pattern FITTED = Pattern.compile("[\"#\\s]+fitted_params\\s*=([^,\"]+)");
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
    return marked || !method.isEmpty()
        ? List.of(
            new StanTable(
                method, method.equals(GENERATED) ? inheritedWarmUp(file) : OptionalLong.of(0)))
        : List.of();
  }

  /**
   * Generated quantities have a row for each of their fit's, and only that fit's file says which
   * are warm-up.
   */
  private static OptionalLong inheritedWarmUp(TableFile file) {
    Optional<File> fit =
        file.head().stream()
            .map(FITTED::matcher)
            .filter(Matcher::lookingAt)
            .map(found -> new File(found.group(1).strip()))
            .flatMap(
                named ->
                    Stream.of(
                        new File(
                            file.path().toAbsolutePath().toFile().getParent(), named.getName()),
                        named))
            .filter(File::isFile)
            .findFirst();
    if (fit.isEmpty()) {
      return OptionalLong.empty();
    }
    StanRowFilter settings = new StanRowFilter(List.of(), false, 0);
    try (Stream<String> lines = Files.lines(fit.get().toPath(), StandardCharsets.ISO_8859_1);
        Stream<String> own = file.lines()) {
      lines.takeWhile(file::isComment).forEach(settings::comment);
      long thin = Math.max(1, settings.whole("thin"));
      long extra =
          own.filter(line -> !file.isComment(line)).count()
              - 1
              - (settings.whole("num_samples") + thin - 1) / thin;
      return extra == 0 || extra == settings.warmUpRows
          ? OptionalLong.of(extra)
          : OptionalLong.empty();
    } catch (IOException | UncheckedIOException e) {
      return OptionalLong.empty();
    }
  }

  private record StanTable(String method, OptionalLong inherited) implements TableFormat {
    @Override
    public Optional<Warning> doubtOfStart() {
      return Optional.of(
              WarningCode.SAVED_WARM_UP.warning(
                  "generated quantities keep any warm-up that their fit saved, and that fit's file"
                      + " was not found to match; put it beside them, or state points.burnin, which"
                      + " may be 0"))
          .filter(any -> inherited.isEmpty());
    }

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
      return new StanRowFilter(plain(names), method.equals("variational"), inherited.orElse(0));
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

  /**
   * Drops Stan's saved warm-up, which its comments declare, and the mean above variational draws.
   */
  private static final class StanRowFilter implements TableFormat.RowFilter {
    private static final Pattern SETTING =
        Pattern.compile(
            "[\"#\\s]+(num_samples|save_warmup|num_warmup|warmup|thin|algorithm|sampler_t)\\s*=\\s*(\\w+)");
    private static final String ADAPTED = "Adaptation terminated";

    private final Map<String, String> settings = new HashMap<>();
    private final int logP;
    private final int logG;
    private final boolean variational;
    private int rows;
    private long warmUpRows;
    private boolean overran;

    StanRowFilter(List<String> names, boolean variational, long inherited) {
      warmUpRows = inherited;
      logP = names.indexOf("log_p__");
      logG = names.indexOf("log_g__");
      this.variational = variational;
    }

    static boolean isSetting(String comment) {
      return SETTING.matcher(comment).lookingAt() || comment.contains(ADAPTED);
    }

    @Override
    public void comment(String line) {
      Matcher setting = SETTING.matcher(line);
      if (rows == 0 && setting.lookingAt()) {
        settings.put(setting.group(1), setting.group(2).toLowerCase(Locale.ROOT));
        warmUpRows = declaredRows();
      } else if (line.contains(ADAPTED)) {
        overran |= rows > warmUpRows;
        warmUpRows = 0;
      }
    }

    @Override
    public boolean keeps(IntToDoubleFunction row) {
      if (overran) {
        throw new InvalidInputException(
            "Stan's adaptation ends above this row, after more warm-up rows than the opening"
                + " comments declare; use each chain's file as Stan wrote it");
      }
      return ++rows > warmUpRows && !(rows == 1 && isVariationalMean(row));
    }

    /** Stan writes zeros for the log densities of the approximation's mean. */
    private boolean isVariationalMean(IntToDoubleFunction row) {
      return logP >= 0 && logG >= 0
          ? row.applyAsDouble(logP) == 0 && row.applyAsDouble(logG) == 0
          : variational;
    }

    @Override
    public String whyEmpty() {
      return variational
          ? "has the variational mean but no draws; raise output_samples"
          : "every row is warm-up, so the chain was stopped early; run it to its end";
    }

    private long declaredRows() {
      boolean saved = List.of("1", "true").contains(settings.getOrDefault("save_warmup", "0"));
      if (!saved || settings.containsValue("fixed_param")) {
        return 0;
      }
      long thin = Math.max(1, whole("thin"));
      return (Math.max(whole("num_warmup"), whole("warmup")) + thin - 1) / thin;
    }

    private int whole(String key) {
      return Objects.requireNonNullElse(Ints.tryParse(settings.getOrDefault(key, "")), 0);
    }
  }
}
