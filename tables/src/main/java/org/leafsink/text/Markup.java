package org.leafsink.text;

/** Keeps text as text in XML and HTML. */
public final class Markup {
  private Markup() {}

  /** Escapes text for an element or a quoted attribute, and blanks what XML forbids. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&apos;")
        .replaceAll("[\\p{Cntrl}&&[^\n\t]]", " ");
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
