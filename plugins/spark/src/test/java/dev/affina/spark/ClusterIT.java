package dev.affina.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.affina.Affina;
import dev.affina.batch.Batch;
import dev.affina.batch.Input;
import dev.affina.batch.Job;
import dev.affina.batch.internal.Tidy;
import dev.affina.formats.internal.Csv;
import dev.affina.simulation.SimulationOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Submits the packaged jar to a cluster on loopback, whose two executors are processes of their
 * own, and compares what it gives with this machine's results.
 */
class ClusterIT {
  private static final Affina AFFINA = Affina.create();

  @TempDir static Path folder;

  @BeforeAll
  static void submit() throws IOException, InterruptedException {
    List<String> closes = Workloads.closes(AFFINA);
    Files.write(folder.resolve("closes.csv"), closes);
    Files.write(
        folder.resolve("clean.csv"),
        closes.stream().filter(line -> !line.matches("S[1347],.*")).toList());
    Files.write(folder.resolve("quotes.csv"), Workloads.quotes());
    Path home = Path.of("target/spark-home").toAbsolutePath();
    // The short run is all start-up, so the optimising compiler would only take the cores.
    String flags = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC --add-modules=jdk.incubator.vector";
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                home + "/jars/*"));
    command.addAll(List.of((flags + " " + JavaModuleOptions.defaultModuleOptions()).split(" ")));
    command.addAll(
        List.of(
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local-cluster[2,1,1024]",
            "--class",
            ClusterDriver.class.getName()));
    Stream.of(
            "spark.ui.enabled=false",
            "spark.log.level=WARN",
            "spark.sql.shuffle.partitions=2",
            "spark.sql.warehouse.dir=" + folder.resolve("warehouse"),
            "spark.executor.extraJavaOptions=" + flags)
        .forEach(setting -> command.addAll(List.of("--conf", setting)));
    command.addAll(
        List.of(
            "--jars",
            "target/affina-spark.jar",
            "target/affina-spark-" + Affina.version() + "-tests.jar",
            folder.toString()));
    Path log = Path.of("target/cluster.log");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1",
                "JAVA_HOME",
                System.getProperty("java.home")));
    Process process = builder.start();
    try {
      assertThat(process.waitFor(8, TimeUnit.MINUTES) && process.exitValue() == 0)
          .as(() -> "See " + log.toAbsolutePath())
          .isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  private static List<String> found(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name + ".txt"));
  }

  /** Without the messages, which name a file here and a table there. */
  private static List<String> alone(Recipe<Job> job, Input input, String file) {
    List<Map<String, Object>> rows =
        Tidy.rows(Batch.run(AFFINA, job.make(AFFINA), input.read(folder.resolve(file))));
    rows.forEach(row -> row.remove("message"));
    return Csv.write(rows).lines().skip(1).toList();
  }

  private static List<String> unescaped(List<String> lines) {
    return lines.stream().map(line -> line.replaceFirst("^'", "")).toList();
  }

  @Test
  void theCommandLineFitsAPluginAndFailsOnlyTheCorruptSeries() throws IOException {
    List<String> expected = alone(Workloads.FIT, Input.prices(), "closes.csv");
    assertThat(found("first"))
        .containsExactlyInAnyOrderElementsOf(expected)
        .anyMatch(line -> line.startsWith("'=S8,,outside,converged"));
    assertThat(
            expected.stream()
                .filter(line -> line.contains(",failed,"))
                .map(line -> line.substring(0, 2))
                .distinct())
        .containsExactlyInAnyOrder("S2", "S3", "S4", "S7");
  }

  @Test
  void aRerunTakesWhatIsDoneAndNeverReplacesAnotherFile() throws IOException {
    assertThat(found("rerun"))
        .containsExactlyInAnyOrderElementsOf(
            found("first").stream()
                .map(line -> line.replaceFirst(",aic,,,[^,]*", ",aic,,,-1.0"))
                .toList());
    assertThat(found("facts")).contains("status 2");
    assertThat(Files.readAllLines(folder.resolve("quotes.csv"))).isEqualTo(Workloads.quotes());
  }

  @Test
  void aTaskThatFailsIsRetriedWithNoRowLostOrDoubled() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> retries =
          files.filter(file -> file.toString().matches(".*attempt-\\d+-1")).toList();
      assertThat(retries).isNotEmpty();
      assertThat(found("facts"))
          .doesNotContain(Files.readString(retries.get(0)).replace("executor", "driver"));
    }
    assertThat(found("retried"))
        .containsExactlyInAnyOrderElementsOf(
            unescaped(alone(Workloads.FIT, Input.prices(), "clean.csv")));
  }

  @Test
  void backtestsAndCalibrationsAreThoseOfOneMachine() throws IOException {
    assertThat(found("backtest"))
        .containsExactlyInAnyOrderElementsOf(
            unescaped(alone(Workloads.BACKTEST, Input.prices(), "clean.csv")));
    assertThat(found("calibrate"))
        .containsExactlyInAnyOrderElementsOf(
            alone(Workloads.CALIBRATE, Input.options(), "quotes.csv"))
        .anyMatch(line -> line.startsWith("quotes,2024-01-04,black-scholes,converged,sigma"));
  }

  @Test
  void aSeededSimulationIsThatOfOneMachineAtAnyPartitioning() throws IOException {
    assertThat(found("facts").subList(0, 2))
        .containsOnly(Workloads.SIMULATE.run(AFFINA, SimulationOptions.defaults()));
  }
}
