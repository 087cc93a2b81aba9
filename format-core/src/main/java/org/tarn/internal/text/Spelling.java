package org.tarn.internal.text;

import java.util.Collection;

/** Suggestions for misspelt names. */
public final class Spelling {
  private static final int MAX_EDITS = 2;

  private Spelling() {}

  /** Returns the quoted name, the nearest choice if one is near, and all choices. */
  public static String withChoices(String name, Collection<String> choices) {
    String hint = "";
    int fewest = MAX_EDITS + 1;
    for (String choice : choices) {
      int edits = edits(name, choice);
      if (edits < fewest) {
        fewest = edits;
        hint = " (did you mean " + choice + "?)";
      }
    }
    String list =
        choices.isEmpty() ? "there are none" : "choose from " + String.join(", ", choices);
    return "'" + name + "'" + hint + "; " + list;
  }

  private static int edits(String from, String to) {
    int[] row = new int[to.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
