package org.leafsink.text;

/** Keeps text as text in XML and HTML. */
public final class Markup {
  private Markup() {}

  /** Escapes text for an element or a quoted attribute, and blanks what XML forbids. */
  public static String escape(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      switch (letter) {
        case '&' -> safe.append("&amp;");
        case '<' -> safe.append("&lt;");
        case '>' -> safe.append("&gt;");
        case '"' -> safe.append("&quot;");
        case '\'' -> safe.append("&apos;");
        case '\n', '\t' -> safe.append(letter);
        default -> safe.append(letter < ' ' || letter == 0x7f ? ' ' : letter);
      }
    }
    return safe.toString();
  }

  /** Undoes {@link #escape}. */
  public static String unescape(String text) {
    return text.replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&apos;", "'")
        .replace("&amp;", "&");
  }
}
