package org.leafsink.input;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds what the user probably meant. */
public final class Spelling {
  private Spelling() {}

  /** Returns " Did you mean X?" for the nearest choice, or "" if none is near. */
  public static String hint(String typed, Collection<String> choices) {
    String word = typed.toLowerCase(Locale.ROOT);
    String best = "";
    int least = Math.max(2, word.length() / 3) + 1;
    for (String choice : choices) {
      String other = choice.toLowerCase(Locale.ROOT);
      int distance = word.length() > 200 ? least : distance(word, other);
      if (word.length() > 3 && (other.startsWith(word) || other.endsWith(word))) {
        distance = Math.min(distance, 2);
      }
      if (distance < least) {
        least = distance;
        best = choice;
      }
    }
    return best.isEmpty() ? "" : " Did you mean " + best + "?";
  }

  /** Levenshtein's edit distance. */
  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < b.length(); j++) {
        int replace = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replace, Math.min(row[j], diagonal) + 1);
      }
    }
    return row[b.length()];
  }
}
