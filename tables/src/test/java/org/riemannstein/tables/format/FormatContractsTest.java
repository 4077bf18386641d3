package org.riemannstein.tables.format;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.TableFormatPlugin;
import org.riemannstein.api.table.TableFile;
import org.riemannstein.api.table.TableFormat;
import org.riemannstein.tables.StubSpaces;
import org.riemannstein.testkit.TableFormatContract;

/** The expected numbers are those written into each sample. */
class FormatContractsTest {
  private static final double[][] ROWS = {{1, 2, 3}, {4, 5, 6}};

  abstract static class Sample extends TableFormatContract {
    private final TableFormatPlugin plugin;
    private final String text;

    Sample(TableFormatPlugin plugin, String text) {
      this.plugin = plugin;
      this.text = text;
    }

    @Override
    protected TableFormatPlugin plugin() {
      return plugin;
    }

    @Override
    protected Path sample(Path folder) throws IOException {
      return Files.writeString(folder.resolve("sample.dat"), text);
    }

    @Override
    protected Manifold manifold() {
      return new StubSpaces.Euclidean(3);
    }

    @Override
    protected double[][] expected() {
      return ROWS;
    }
  }

  @Nested
  class StanDraws extends Sample {
    StanDraws() {
      super(
          new StanFormatPlugin(),
          "# save_warmup = 1\n"
              + "# num_warmup = 1\n"
              + "lp__,a,b,c\n"
              + "0,9,9,9\n"
              + "# Adaptation terminated\n"
              + "0,1,2,3\n"
              + "0,4,5,6\n");
    }
  }

  @Nested
  class StanDiagnostics extends Sample {
    StanDiagnostics() {
      super(
          new StanFormatPlugin(),
          "lp__,a,b,c,p_a,p_b,p_c,g_a,g_b,g_c\n0,1,2,3,9,9,9,8,8,8\n0,4,5,6,9,9,9,8,8,8\n");
    }
  }

  @Nested
  class Grace extends Sample {
    Grace() {
      super(
          new GraceFormatPlugin(),
          "@TYPE xy\n@ s0 legend \"a\"\n@ s1 legend \"b\"\n1 2 3\n4 5 6\n&\n");
    }
  }

  @Nested
  class Plumed extends Sample {
    Plumed() {
      super(new PlumedFormatPlugin(), "#! FIELDS t a b\n1 2 3\n#! FIELDS t a b\n4 5 6\n");
    }
  }

  @Nested
  class Magic extends Sample {
    Magic() {
      super(
          new MagicFormatPlugin(), "tab delimited\tsites\na\tb\tc\n1\t2\t3\n4\t5\t6\n>>>>>>>>>>\n");
    }
  }

  @Nested
  class Edax extends Sample {
    Edax() {
      super(
          new OrientationMapPlugin(),
          "# GRID: SqrGrid\n1 2 3 0 0 90\n12.56637 12.56637 12.56637 1 0 0\n4 5 6 2 0 90\n");
    }
  }

  @Nested
  class Oxford extends Sample {
    Oxford() {
      super(
          new OrientationMapPlugin(),
          "Channel Text File\n"
              + "XCells\t3\n"
              + "Phase\tX\tY\tEuler1\tEuler2\tEuler3\n"
              + "1\t0\t0\t1\t2\t3\n"
              + "0\t1\t0\t0\t0\t0\n"
              + "1\t2\t0\t4\t5\t6\n");
    }
  }

  /** A third party's format: a zero byte, and then a byte for each number. */
  @Nested
  class Binary extends Sample {
    Binary() {
      super(
          claiming(
              "bytes",
              file -> file.head().isEmpty(),
              new TableFormat() {
                @Override
                public InputStream open(Path file) throws IOException {
                  byte[] bytes = Files.readAllBytes(file);
                  StringBuilder text = new StringBuilder();
                  for (int i = 1; i < bytes.length; i++) {
                    text.append(bytes[i]).append(i % 3 == 0 ? '\n' : ' ');
                  }
                  return new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8));
                }
              }),
          "\0\1\2\3\4\5\6");
    }
  }

  @Test
  void theContractCatchesAPluginThatClaimsEveryFile(@TempDir Path folder) {
    Sample greedy = new Sample(claiming("greedy", file -> true, new TableFormat() {}), "") {};
    assertThatThrownBy(() -> greedy.leavesAPlainTableAlone(folder))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("claimed in a plain file");
  }

  @Test
  void theContractCatchesAFilterThatIsSharedBetweenReadings(@TempDir Path folder) {
    AtomicInteger rows = new AtomicInteger();
    TableFormat shared =
        new TableFormat() {
          @Override
          public RowFilter filter(List<String> names) {
            return new RowFilter() {
              @Override
              public boolean keeps(IntToDoubleFunction row) {
                return rows.getAndIncrement() > 0;
              }
            };
          }
        };
    Sample burnIn =
        new Sample(claiming("burn-in", file -> true, shared), "9 9 9\n1 2 3\n4 5 6\n") {};
    assertThatThrownBy(() -> burnIn.readsItsSampleEachTime(folder))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("reading 2");
  }

  @Test
  void theContractCatchesACrashOnAShortFile(@TempDir Path folder) {
    Sample careless =
        new Sample(
            claiming("careless", file -> file.head().get(0).equals("# mine"), new TableFormat() {}),
            "# mine\n1 2 3\n") {};
    assertThatThrownBy(() -> careless.aDamagedFileIsRefusedClearly(folder))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("'careless' failed", "IndexOutOfBounds");
  }

  @Test
  void twoClaimsOnOneFileAreRefused(@TempDir Path folder) {
    Sample rival =
        new Sample(
            claiming("rival", file -> true, new TableFormat() {}), "#! FIELDS t a b\n1 2 3\n") {};
    assertThatThrownBy(() -> rival.readsItsSampleEachTime(folder))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("'plumed' and 'rival'");
  }

  private static TableFormatPlugin claiming(
      String name, Predicate<TableFile> claims, TableFormat format) {
    return new TableFormatPlugin(name, "A format for tests.") {
      @Override
      public List<TableFormat> recognise(TableFile file) {
        return claims.test(file) ? List.of(format) : List.of();
      }
    };
  }
}
