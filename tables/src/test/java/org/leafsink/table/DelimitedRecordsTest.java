package org.leafsink.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;

class DelimitedRecordsTest {
  @Property(seed = "3", tries = 300)
  void rowsEqualThoseOfCommonsCsv(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    char delimiter = ",;\t".charAt(random.nextInt(3));
    String alphabet = random.nextBoolean() ? "ab1.é" : "ab1.é,;\"\n";
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setTrim(true)
            .setRecordSeparator(List.of("\n", "\r\n", "\r").get(random.nextInt(3)))
            .get();
    StringBuilder text = new StringBuilder();
    for (int row = random.nextInt(20); row >= 0; row--) {
      format.printRecord(
          text,
          Stream.generate(
                  () ->
                      random
                          .ints(random.nextInt(12), 0, alphabet.length())
                          .mapToObj(i -> alphabet.substring(i, i + 1))
                          .collect(Collectors.joining()))
              .limit(1 + random.nextInt(90))
              .toArray());
    }
    DelimitedRecords ours =
        new DelimitedRecords(
            new ByteArrayInputStream(text.toString().getBytes(UTF_8)), "t", delimiter);
    for (CSVRecord theirs : CSVParser.parse(text.toString(), format)) {
      assertThat(ours.next()).isTrue();
      assertThat(ours.size()).isEqualTo(theirs.size());
      for (int k = 0; k < 10; k++) {
        int field = random.nextInt(theirs.size());
        assertThat(ours.field(field)).isEqualTo(theirs.get(field));
      }
    }
    assertThat(ours.next()).isFalse();
  }

  @Test
  void rowsSurviveRefillsOfTheBuffer() throws IOException {
    String text =
        IntStream.range(0, 400_000)
            .mapToObj(i -> "x,\"q\"," + i + "\r\n")
            .collect(Collectors.joining());
    DelimitedRecords records =
        new DelimitedRecords(new ByteArrayInputStream(text.getBytes(UTF_8)), "t", ',');
    long sum = 0;
    while (records.next()) {
      sum += Long.parseLong(records.field(2));
    }
    assertThat(sum).isEqualTo(400_000L * 399_999 / 2);
  }

  @Test
  void anEndlessRowIsRefused() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 'x';
          }
        };
    assertThatThrownBy(() -> new DelimitedRecords(endless, "t", ',').next())
        .hasMessageContaining("limit of 1 MiB");
  }
}
