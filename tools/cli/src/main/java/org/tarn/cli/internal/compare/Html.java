package org.tarn.cli.internal.compare;

import java.util.Arrays;
import java.util.Locale;
import org.tarn.cli.internal.io.Terminal;

/** A page under construction. Markup comes only from templates; every argument is text. */
final class Html {
  private final StringBuilder page = new StringBuilder();

  /** Appends a line of markup in which each {@code %s} stands for an escaped argument. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  Html add(String template, Object... texts) {
    Object[] escaped = Arrays.stream(texts).map(text -> escape(text.toString())).toArray();
    page.append(String.format(Locale.ROOT, template, escaped)).append('\n');
    return this;
  }

  private static String escape(String text) {
    return Terminal.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  @Override
  public String toString() {
    return page.toString();
  }
}
