package org.leafsink.gdal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafsink.grid.Window;
import org.leafsink.input.Scratch;
import org.leafsink.input.TemporaryFolder;
import org.leafsink.text.Text;

/** GDAL through its command-line programs, which are started without a shell. */
final class Programs implements Gdal {
  /** Layers are numbered, or else indented under their groups, as in a geodatabase. */
  private static final String LAYER_LABEL = "(\\d+| *Layer): ";

  static boolean onPath() {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    return Arrays.stream(path.split(File.pathSeparator))
        .anyMatch(
            folder ->
                new File(folder, "gdalinfo").canExecute()
                    || new File(folder, "gdalinfo.exe").canExecute());
  }

  @Override
  public String info(String dataset, List<String> options) throws IOException {
    return run("gdalinfo", options, dataset);
  }

  @Override
  public ByteBuffer read(String dataset, int band, Window w, boolean asBytes) throws IOException {
    try (Scratch scratch = new Scratch()) {
      Path raw = scratch.newFolder().resolve("window.raw");
      List<String> options =
          Stream.of(
                  "-q",
                  "-of",
                  "ENVI",
                  "-ot",
                  asBytes ? "Byte" : "Float32",
                  "-b",
                  band > 0 ? band : "mask," + -band,
                  "-srcwin",
                  w.col(),
                  w.row(),
                  w.width(),
                  w.height())
              .map(String::valueOf)
              .toList();
      run("gdal_translate", options, dataset, raw.toString());
      if (Files.size(raw) != (long) w.size() * (asBytes ? 1 : 4)) {
        TemporaryFolder.blameIfFull();
        throw new IOException("gdal_translate gave too few pixels");
      }
      return ByteBuffer.wrap(Files.readAllBytes(raw)).order(ByteOrder.nativeOrder());
    }
  }

  @Override
  public int readSide() {
    return 4096;
  }

  @Override
  public List<String> layers(Path file) throws IOException {
    return run("ogrinfo", List.of("-ro", "-q", "-nogeomtype"), file.toString())
        .lines()
        .filter(line -> line.matches(LAYER_LABEL + ".*"))
        .map(line -> line.replaceFirst(LAYER_LABEL, ""))
        .toList();
  }

  @Override
  public void translate(Path file, String layer, List<String> options, Path target)
      throws IOException {
    run("ogr2ogr", options, target.toString(), file.toString(), layer);
  }

  private static String run(String program, List<String> options, String... operands)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(program));
    command.addAll(options);
    command.addAll(List.of(operands));
    try (Scratch scratch = new Scratch()) {
      Path errors = scratch.newFolder().resolve("errors");
      Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      int status = process.onExit().join().exitValue();
      // The programs can report a broken block or shape and still exit with zero.
      Optional<String> error =
          Text.read(errors, 64).lines().filter(line -> line.startsWith("ERROR")).findFirst();
      // To gdalinfo, a corner that lies off the Earth is an error.
      if (status != 0 || (error.isPresent() && !program.equals("gdalinfo"))) {
        TemporaryFolder.blameIfFull();
        throw new IOException(
            error
                .orElse(program + " ended with status " + status)
                .replaceFirst("ERROR \\d+: ", ""));
      }
      return output;
    }
  }
}
