package org.riemannstein.cli;
import com.google.common.util.concurrent.Uninterruptibles;

import java.util.concurrent.CountDownLatch;
import org.riemannstein.api.InvalidInputException;
import java.io.PrintWriter;
import org.riemannstein.api.RiemannSteinException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code rstein} command: its exit statuses, and how it stops. */
@Command(name = "rstein", mixinStandardHelpOptions = true, scope = ScopeType.INHERIT, versionProvider = Main.Version.class,
    description = "Computes means on curved spaces to many digits, from few points.",
    subcommands = {RunCommand.class, CheckCommand.class, PluginsCommand.class},
    exitCodeListHeading = "%nExit status:%n", exitCodeList = {"0:Success", "2:Bad input", "1:Anything else"},
    footer = {"", "Examples:", "  rstein run examples/poles.yaml", "  rstein run job.yaml --set points.count=4000 --json"})
public final class Main {
  private static final int BAD_INPUT = 2;
  private static final int MOST_MISTAKES = 50;

  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] arguments) {
    VectorModule.load();
    CountDownLatch finished = new CountDownLatch(1);
    Thread worker = Thread.currentThread();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> {
      // On Ctrl-C the run gets a moment to remove a half-written file.
      worker.interrupt();
      Uninterruptibles.awaitUninterruptibly(finished, 2, TimeUnit.SECONDS);
    }));
    int status = execute(new PrintWriter(System.out, false, StandardCharsets.UTF_8), new PrintWriter(System.err, true, StandardCharsets.UTF_8), arguments);
    finished.countDown();
    System.exit(status);
  }

  /** Runs a command, and returns its exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      return new CommandLine(new Main()).setOut(out).setErr(err).setExpandAtFiles(false)
          .setExecutionExceptionHandler((exception, command, parsed) -> explain(exception, err))
          .execute(arguments);
    } catch (OutOfMemoryError e) {
      err.println("error: the Java heap ran out of memory; use fewer points, or allow more with JAVA_OPTS=-Xmx8g");
      return 1;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int explain(Exception exception, PrintWriter err) {
    if (exception instanceof InvalidInputException invalid) {
      invalid.mistakes().stream().limit(MOST_MISTAKES).forEach(mistake -> err.println("error: " + mistake));
      if (invalid.mistakes().size() > MOST_MISTAKES) { err.println("and " + (invalid.mistakes().size() - MOST_MISTAKES) + " more"); }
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
    public String[] getVersion() { return new String[] {"rstein " + Main.class.getPackage().getImplementationVersion()}; }
  }
}
