package org.leafsink.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Writes a netCDF file in the classic 64-bit offset form, after Unidata's specification. */
final class ClassicWriter {
  private final Schema schema;

  ClassicWriter(Schema schema) {
    this.schema = schema;
  }

  private static int code(Schema.Type type) {
    return switch (type) {
      case INT -> 4;
      case FLOAT -> 5;
      case DOUBLE -> 6;
    };
  }

  void write(Path file, Map<String, Object> attributes) throws IOException {
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file), 1 << 16))) {
      out.write(header(attributes, header(attributes, 0).length));
      for (int step = -1; step < schema.steps(); step++) {
        for (Schema.Entry variable : schema.variables()) {
          if (variable.hasTime() == (step >= 0)) {
            requireNonNull(variable.values(), "a declared variable needs a stream")
                .write(
                    numbers -> out.write(variable.type().encode(numbers, ByteOrder.BIG_ENDIAN)),
                    step);
          }
        }
      }
    }
  }

  private byte[] header(Map<String, Object> attributes, long start) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    Map<String, Integer> dimensions = schema.dimensions();
    List<Schema.Entry> variables = schema.variables();
    out.write(new byte[] {'C', 'D', 'F', 2});
    integers(out, schema.steps(), 10, dimensions.size());
    for (Map.Entry<String, Integer> dimension : dimensions.entrySet()) {
      text(out, dimension.getKey());
      integers(out, dimension.getKey().equals(Schema.TIME) ? 0 : dimension.getValue());
    }
    attributes(out, attributes);
    integers(out, 11, variables.size());
    long at = start;
    for (Schema.Entry variable :
        variables.stream().sorted(Comparator.comparing(Schema.Entry::hasTime)).toList()) {
      text(out, variable.name());
      integers(out, variable.dimensions().size());
      integers(
          out,
          variable.dimensions().stream()
              .mapToInt(List.copyOf(dimensions.keySet())::indexOf)
              .toArray());
      attributes(out, variable.attributes());
      integers(out, code(variable.type()), (int) schema.bytes(variable));
      out.writeLong(at);
      at += schema.bytes(variable);
    }
    return bytes.toByteArray();
  }

  private static void attributes(DataOutputStream out, Map<String, Object> attributes)
      throws IOException {
    integers(out, attributes.isEmpty() ? 0 : 12, attributes.size());
    for (Map.Entry<String, Object> attribute : attributes.entrySet()) {
      text(out, attribute.getKey());
      if (attribute.getValue() instanceof double[] numbers) {
        integers(out, code(Schema.Type.DOUBLE), numbers.length);
        for (double number : numbers) {
          out.writeDouble(number);
        }
      } else if (attribute.getValue() instanceof float[] numbers) {
        integers(out, code(Schema.Type.FLOAT), numbers.length);
        for (float number : numbers) {
          out.writeFloat(number);
        }
      } else {
        integers(out, 2);
        text(out, attribute.getValue().toString());
      }
    }
  }

  private static void integers(DataOutputStream out, int... values) throws IOException {
    for (int value : values) {
      out.writeInt(value);
    }
  }

  private static void text(DataOutputStream out, String text) throws IOException {
    byte[] utf8 = text.getBytes(UTF_8);
    out.writeInt(utf8.length);
    out.write(Arrays.copyOf(utf8, (utf8.length + 3) & ~3));
  }
}
