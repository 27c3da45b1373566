package org.leafsink.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.leafsink.Run;
import org.leafsink.cli.demo.SyntheticInputs;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.reuse.Version;
import org.leafsink.pipeline.results.RunRecord;

/** Submits the packaged jars to a local cluster of separate executor processes on loopback. */
class ClusterIT {
  private static final String OURS =
      "(leafsink|lz4-java-1.8|geotools|jts|jhdf|gdal|picocli|tomlj|sqlite|fastexcel|progressbar|commons-csv|junit|jqwik|assertj|surefire|jmustache|leaflet).*";

  /** Four Java processes share the cores, and end before the optimizing compiler pays. */
  private static final List<String> SHORT_LIVED =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  private static final String SCENARIO =
      """

      [species]
      maps = [122]

      [scenario.dieoff]
      species = [122]
      leaf_loss = 0.6
      replace_with = 801
      """;

  @Test
  @Timeout(400)
  void mapsEqualOneMachinesAlsoWhenAnExecutorIsKilled(@TempDir Path dir) throws Exception {
    Path runFile =
        SyntheticInputs.write(dir.resolve("inputs"), List.of("NY"), false, true, Workers.all());
    letTheSoilDry(runFile);
    Files.writeString(runFile, SCENARIO, StandardOpenOption.APPEND);
    Run.of(runFile).outputDir(dir.resolve("local")).fresh().execute();

    Process driver = submit(dir, runFile);
    List<String> log = new ArrayList<>();
    try (BufferedReader lines = driver.inputReader()) {
      boolean killed = false;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        log.add(line);
        // The first task of the second stage has ended, so others are under way.
        if (!killed && line.matches(".*Finished task .* in stage 1\\.0.*")) {
          killed =
              driver
                  .descendants()
                  .filter(ClusterIT::isExecutor)
                  .findFirst()
                  .orElseThrow()
                  .destroyForcibly();
        }
      }
      assertThat(driver.waitFor()).as(String.join("\n", log)).isZero();
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly();
    }

    assertThat(log).anyMatch(line -> line.contains("Lost executor"));
    List<String> outputs = RunRecord.read(dir.resolve("local")).outputs();
    assertThat(outputs)
        .filteredOn(name -> name.endsWith(".tif"))
        .hasSize(71)
        .contains("layers/leaf_loss_dieoff.tif", "species/deposition_122.tif");
    for (String name : outputs) {
      if (name.endsWith(".tif") || name.endsWith(".csv")) {
        assertThat(
                Files.mismatch(
                    dir.resolve("local").resolve(name), dir.resolve("spark").resolve(name)))
            .as(name)
            .isEqualTo(-1);
      }
    }
  }

  /** Gives the demo's stations a shower every ten days, and its forest a shallow soil. */
  private static void letTheSoilDry(Path runFile) throws IOException {
    try (Stream<Path> stations = Files.list(runFile.resolveSibling("weather"))) {
      for (Path station : stations.toList()) {
        List<String> lines = new ArrayList<>(Files.readAllLines(station));
        for (int i = 0; i < lines.size(); i++) {
          lines.set(i, lines.get(i) + (i == 0 ? ",rain_mm" : i % 240 == 0 ? ",12" : ",0"));
        }
        Files.write(station, lines);
      }
    }
    Files.writeString(
        runFile,
        Files.readString(runFile).replace("[deposition]", "[deposition]\nsoil_capacity_mm = 80"));
  }

  private static boolean isExecutor(ProcessHandle process) {
    return process.info().command().orElse("").endsWith("java");
  }

  /** Lays out a Spark installation from Maven's jars, and starts what spark-submit starts. */
  private static Process submit(Path dir, Path runFile) throws IOException {
    Path home = dir.resolve("spark-home");
    Files.createDirectories(home.resolve("jars"));
    Files.createFile(home.resolve("RELEASE"));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      Path jar = Path.of(entry);
      if (entry.endsWith(".jar") && !jar.getFileName().toString().matches(OURS)) {
        Files.copy(jar, home.resolve("jars").resolve(jar.getFileName()));
      }
    }
    String name = "leafsink-" + Version.NUMBER;
    String jars;
    try (Stream<Path> lib = Files.list(Path.of("../cli/target", name, name, "lib").toRealPath())) {
      jars = lib.map(Path::toString).collect(Collectors.joining(","));
    }
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(SHORT_LIVED);
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(
        List.of(
            "-cp",
            home + "/jars/*",
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local-cluster[2,1,1024]",
            "--conf",
            "spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "--conf",
            "spark.ui.enabled=false",
            "--conf",
            "spark.driver.host=127.0.0.1",
            "--conf",
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "--conf",
            "spark.cores.max=2",
            "--conf",
            "spark.executor.extraJavaOptions=" + String.join(" ", SHORT_LIVED),
            "--class",
            ClusterMain.class.getName(),
            "--jars",
            jars,
            Path.of("target/leafsink-cluster-" + Version.NUMBER + ".jar").toRealPath().toString(),
            runFile.toString(),
            "--out",
            dir.resolve("spark").toString(),
            "--fresh"));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(dir.toFile()).redirectErrorStream(true);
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
                "localhost"));
    return builder.start();
  }
}
