package org.riemannstein.tables;

import com.google.auto.service.AutoService;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.plugin.TableFormatPlugin;
import org.riemannstein.api.table.TableFile;
import org.riemannstein.api.table.TableFormat;

/**
 * The text files of GetDist, CosmoMC, MultiNest and PolyChord: a weight, minus a log density, and
 * then the parameters.
 */
@AutoService(TableFormatPlugin.class)
public final class GetDistFormatPlugin extends TableFormatPlugin {
  private static final Pattern NAME =
      Pattern.compile(
          "(.*?)(_?post_equal_weights\\.dat|_dead(?:-birth)?\\.txt|(?:_equal_weights)?\\.txt)(?:\\.gz)?");
  private static final Splitter CELLS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  /** Declares the plugin. */
  public GetDistFormatPlugin() {
    super(
        "getdist",
        "Weighted chains of GetDist, MultiNest and PolyChord, with any .paramnames beside them.");
  }

  @Override
  public boolean isFallback() {
    return true;
  }

  @Override
  public List<TableFormat> recognise(TableFile file) {
    Matcher name = NAME.matcher(String.valueOf(file.path().getFileName()));
    List<String> first = CELLS.splitToList(file.firstRow());
    if (!name.matches()
        || first.size() < 2
        || !first.stream().allMatch(CellText::isNumber)
        || file.head().stream().anyMatch(line -> line.contains("minuslogpost"))) {
      return List.of();
    }
    String root = name.group(1);
    Optional<Path> listing =
        Stream.of(root, root + "_", root.replaceFirst("[._]\\d+$", ""))
            .map(stem -> file.path().resolveSibling(stem + ".paramnames"))
            .filter(Files::isRegularFile)
            .findFirst();
    boolean isEqual = name.group(2).endsWith(".dat");
    if (listing.isEmpty() && !isEqual && !(first.size() > 2 && sumsToOne(file))) {
      return List.of();
    }
    int count = first.size() - (isEqual ? 1 : 2);
    List<String> parameters =
        listing
            .map(GetDistFormatPlugin::parameters)
            .orElseGet(() -> Coordinates.numbered("x", count).names());
    boolean isDead = name.group(2).startsWith("_dead");
    if (parameters.size() != count && !isDead) {
      throw new InvalidInputException(
          listing.orElseThrow()
              + ": names "
              + parameters.size()
              + " parameters, but "
              + file.path()
              + " has "
              + count
              + "; use the two files of one run");
    }
    List<String> names = new ArrayList<>(parameters);
    names.addAll(
        isEqual ? count : 0, isEqual ? List.of("loglike__") : List.of("weight", "minuslogpost"));
    return List.of(new Named(isDead ? List.of() : List.copyOf(names)));
  }

  /** MultiNest names nothing, but its weights are shares of the posterior. */
  private static boolean sumsToOne(TableFile file) {
    try (Stream<String> lines = file.lines()) {
      double[] weights =
          lines
              .takeWhile(line -> line.isBlank() || !file.isComment(line))
              .filter(line -> !line.isBlank())
              .mapToDouble(line -> CellText.parse(CELLS.split(line).iterator().next()))
              .map(weight -> weight >= 0 && weight < 1 ? weight : Double.NaN)
              .takeWhile(Double::isFinite)
              .toArray();
      return weights.length >= 50 && Math.abs(Arrays.stream(weights).sum() - 1) < 1e-4;
    }
  }

  /** Each line has a name, with a star if it is derived, and then a label. */
  private static List<String> parameters(Path listing) {
    List<String> names = new ArrayList<>();
    try (LineReader lines = new LineReader(TableSource.plain(listing, Limits.standard()))) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        CELLS
            .splitToStream(line)
            .limit(1)
            .filter(word -> !word.startsWith("#"))
            .forEach(word -> names.add(CharMatcher.is('*').trimTrailingFrom(word)));
      }
    }
    return names;
  }

  /** A file of dead points has no names. */
  private record Named(List<String> columns) implements TableFormat {
    @Override
    public List<String> names(int width) {
      return columns;
    }

    @Override
    public Optional<String> whyNotPoints() {
      return Optional.of(
              "holds nested sampling's dead points, which have no weights; name the run's other"
                  + " file, ROOT.txt")
          .filter(any -> columns.isEmpty());
    }
  }
}
