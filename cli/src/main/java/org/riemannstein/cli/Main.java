package org.riemannstein.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableMap;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RiemannSteinException;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code rstein} command: its exit statuses, and how it stops. */
@Command(
    name = "rstein",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    description = "Computes means on curved spaces to many digits, from few points.",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {"0:Success", "2:Bad input", "1:Anything else"},
    footer = {
      "",
      "Examples:",
      "  rstein run examples/poles.yaml",
      "  rstein run job.yaml --set points.count=4000 --json"
    })
public final class Main {
  private static final Map<String, Class<?>> COMMANDS =
      ImmutableMap.<String, Class<?>>builder()
          .put("run", Commands.RunCommand.class)
          .put("summary", Commands.SummaryCommand.class)
          .put("compare", CompareCommand.class)
          .put("ksd", Commands.KsdCommand.class)
          .put("thin", Commands.ThinCommand.class)
          .put("test", Commands.TestCommand.class)
          .put("study", Commands.StudyCommand.class)
          .put("check", Commands.CheckCommand.class)
          .put("simulate", Commands.SimulateCommand.class)
          .put("plugins", Commands.PluginsCommand.class)
          .put("schema", Commands.SchemaCommand.class)
          .put("serve", Commands.ServeCommand.class)
          .buildOrThrow();
  private static final int BAD_INPUT = 2;
  private static final int MOST_MISTAKES = 50;

  final StopSignal stop = new StopSignal();
  private final Supplier<RiemannStein.Factory> standardFactory;

  /** Creates a command that takes its plugins from the given factory. */
  public Main(Supplier<RiemannStein.Factory> standardFactory) {
    this.standardFactory = standardFactory;
  }

  /**
   * Writes a script that completes commands and options in bash and zsh. The build puts it in the
   * archive.
   */
  public static final class Completion {
    private Completion() {}

    /** Takes the file to write. */
    public static void main(String[] arguments) throws IOException {
      Files.writeString(
          Path.of(arguments[0]),
          AutoComplete.bash("rstein", new Main(RiemannStein::factory).commandLine()));
    }
  }

  RiemannStein.Factory standardFactory() {
    return standardFactory.get();
  }

  /** Runs a command and exits with its status. */
  public static void main(String[] arguments) {
    // Finding the plugins is the slowest part of the start, so all else happens beside it.
    CompletableFuture<RiemannStein.Factory> standard =
        CompletableFuture.supplyAsync(RiemannStein::factory);
    VectorModule.load();
    CompletableFuture<Integer> finished = new CompletableFuture<>();
    Thread worker = Thread.currentThread();
    Main main = new Main(() -> finished(standard));
    Runtime.getRuntime().addShutdownHook(new Thread(() -> main.stop.raise(worker, finished)));
    int status =
        main.execute(
            new PrintWriter(
                new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            arguments);
    finished.complete(status);
    System.exit(status);
  }

  /** Runs a command, and returns its exit status. */
  public int execute(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      int status = dispatch(out, err, arguments);
      if (out.checkError() && status == 0) {
        err.println(
            "error: standard output cannot be written, so the result is lost; free some space, or"
                + " send it elsewhere");
        return 1;
      }
      return status;
    } catch (OutOfMemoryError e) {
      err.println(
          "error: the Java heap ran out of memory; use fewer points, or allow more with"
              + " JAVA_OPTS=-Xmx8g");
      return 1;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Picocli takes a tenth of a second to start, so the commonest lines go without it. */
  private int dispatch(PrintWriter out, PrintWriter err, String... arguments) {
    boolean asJson = arguments.length == 3 && arguments[2].equals("--json");
    JobCommand plain =
        (asJson || arguments.length == 2) && !arguments[1].startsWith("-")
            ? switch (arguments[0]) {
              case "run" -> new Commands.RunCommand();
              case "summary" -> new Commands.SummaryCommand();
              case "ksd" -> new Commands.KsdCommand();
              default -> null;
            }
            : null;
    if (plain == null) {
      return commandLine(arguments)
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setExecutionExceptionHandler((exception, command, parsed) -> explain(exception, err))
          .execute(arguments);
    }
    try {
      plain.on(Path.of(arguments[1])).runIn(new BaseCommand.Console(this, out, err), asJson);
      return 0;
    } catch (RuntimeException e) {
      return explain(e, err);
    }
  }

  /** Reading a command's options takes time, so a named command is the only one that is read. */
  private CommandLine commandLine(String... arguments) {
    CommandLine line = new CommandLine(this);
    Class<?> named = arguments.length == 0 ? null : COMMANDS.get(arguments[0]);
    (named == null ? COMMANDS.values() : List.of(named)).forEach(line::addSubcommand);
    return line;
  }

  private static <T> T finished(CompletableFuture<T> future) {
    try {
      return future.join();
    } catch (CompletionException e) {
      Throwables.throwIfInstanceOf(requireNonNull(e.getCause()), RiemannSteinException.class);
      throw e;
    }
  }

  private static int explain(Exception exception, PrintWriter err) {
    if (exception instanceof InvalidInputException invalid) {
      invalid.mistakes().stream()
          .limit(MOST_MISTAKES)
          .forEach(mistake -> err.println("error: " + mistake));
      if (invalid.mistakes().size() > MOST_MISTAKES) {
        err.println("and " + (invalid.mistakes().size() - MOST_MISTAKES) + " more");
      }
      return BAD_INPUT;
    }
    if (exception instanceof InvalidPathException path) {
      err.println(
          "error: "
              + path.getInput()
              + ": this system's locale cannot spell the name; set LC_ALL=C.UTF-8, or rename the"
              + " file");
      return BAD_INPUT;
    }
    if (exception instanceof RiemannSteinException) {
      err.println("error: " + exception.getMessage());
    } else {
      err.println("error: rstein has a fault; please report it with the job and this trace");
      exception.printStackTrace(err);
    }
    return 1;
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"rstein " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
