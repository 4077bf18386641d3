package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.hash.Hashing;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.riemannstein.RiemannStein;
import org.riemannstein.report.Report;

class ReportTest {
  private static final String HOSTILE = "<script>alert(1)</script>";

  @TempDir Path folder;

  private static File onPath(String program) {
    Optional<File> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(place -> new File(place, program))
            .filter(File::canExecute)
            .findFirst();
    assumeTrue(found.isPresent(), program + " is not installed");
    return found.get();
  }

  private ChromeDriver browser() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=390,800");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            folder.toString(),
            "profile.default_content_setting_values.automatic_downloads",
            1));
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
        options);
  }

  @Test
  void worksOfflineInABrowserAndKeepsNamesAsText() throws Exception {
    RiemannStein job =
        Jobs.simple()
            .set("integrands", "{'" + HOSTILE + "': x3}")
            .set("points", "{type: metropolis, count: 200}");
    Report.of(
            job.set("study", "{counts: [20, 40], repeats: 2, truth: {'" + HOSTILE + "': 0.313}}")
                .study())
        .write(folder.resolve("study.html"));
    Report.of(job.run()).write(folder.resolve("run.html"));
    ChromeDriver browser = browser();
    try {
      for (String page : List.of("study.html", "run.html")) {
        browser.get(folder.resolve(page).toUri().toString());
        assertThat(browser.findElements(By.cssSelector("figure svg")))
            .hasSizeGreaterThan(2)
            .allMatch(plot -> plot.getSize().getHeight() > 100);
        assertThat(browser.findElement(By.tagName("body")).getText()).contains(HOSTILE);
        assertThat(browser.findElements(By.tagName("script"))).hasSize(1);
        assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
            .isEqualTo(0L);
        assertThat(
                browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
            .isEqualTo(true);
      }
      browser.findElement(By.tagName("summary")).click();
      browser
          .findElements(By.cssSelector("figure[data-name=map] button"))
          .forEach(WebElement::click);
      long deadline = System.nanoTime() + Duration.ofSeconds(30).toNanos();
      while (!(Files.exists(folder.resolve("map.png")) && Files.exists(folder.resolve("map.svg")))
          && System.nanoTime() < deadline) {
        Thread.sleep(50);
      }
      assertThat(ImageIO.read(folder.resolve("map.png").toFile()).getWidth()).isEqualTo(1560);
      assertThat(folder.resolve("map.svg")).content(StandardCharsets.UTF_8).startsWith("<svg");
      assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    } finally {
      browser.quit();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run | torus | The torus, cut open",
        "ksd | rotations | pair-1-2",
        "test | interval | profile",
        "thin --count 5 | cap | The large ones were picked"
      })
  void everyCommandDrawsItsSpace(String command, String manifold, String words) throws IOException {
    Path job =
        Files.writeString(
            folder.resolve("job.yaml"),
            "{manifold: "
                + manifold
                + ", density: uniform, points: {type: exact, count: 60}, integrands: {one: 1}}");
    Command.run(
            Stream.concat(
                    Stream.of(command.split(" ")),
                    Stream.of(job, "--json", "--report", folder.resolve("page.html")))
                .toArray())
        .json();
    assertThat(folder.resolve("page.html"))
        .content(StandardCharsets.UTF_8)
        .contains(words, Hashing.sha256().hashBytes(Files.readAllBytes(job)).toString())
        .doesNotContain("='NaN");
  }
}
