package org.leafsink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Holds the promised Java interface to a baseline of every signature that has been released. */
class JavaInterfaceTest {
  private static final Path BASELINE = Path.of("src/test/released-interface.txt");

  private static List<String> lostFrom(List<String> baseline) {
    List<String> lost = new ArrayList<>();
    String type = "";
    Set<String> present = Set.of();
    for (String line : baseline) {
      if (!line.startsWith(Signatures.INDENT)) {
        type = line;
        present = signaturesOrNone(type);
      } else if (!present.contains(line.strip())) {
        lost.add(type + ": " + line.strip());
      }
    }
    return lost;
  }

  private static Set<String> signaturesOrNone(String type) {
    try {
      return Signatures.of(type);
    } catch (ClassNotFoundException e) {
      return Set.of();
    }
  }

  @Test
  void noReleasedSignatureIsLost() throws IOException {
    List<String> baseline = Files.readAllLines(BASELINE);
    assertThat(baseline)
        .contains(
            "org.leafsink.Run", "org.leafsink.RunResult", "org.leafsink.input.InputException");
    assertThat(lostFrom(baseline))
        .as("What %s promises is gone. Put it back, if need be as a deprecated alias", BASELINE)
        .isEmpty();
  }

  @Test
  void aSignatureThatIsChangedHiddenOrGoneIsNamed() {
    String baseline =
        """
        org.leafsink.Run
          RunResult execute()
          void execute()
          Run of(java.nio.file.Path)
          is open to subtypes
        org.leafsink.Signatures
          is a class
        org.leafsink.Gone
          is a class
        """;
    assertThat(lostFrom(baseline.lines().toList()))
        .containsExactly(
            "org.leafsink.Run: void execute()",
            "org.leafsink.Run: Run of(java.nio.file.Path)",
            "org.leafsink.Run: is open to subtypes",
            "org.leafsink.Signatures: is a class",
            "org.leafsink.Gone: is a class");
  }
}
