package org.tarn.util;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Suggestions for misspelt names. */
public final class Spelling {
  private static final int MAX_EDITS = 2;

  private Spelling() {}

  /** Returns the quoted name, the nearest choice if one is near, and all choices. */
  public static String withChoices(String name, Collection<String> choices) {
    String hint = nearest(name, choices).map(near -> " (did you mean " + near + "?)").orElse("");
    String list =
        choices.isEmpty() ? "there are none" : "choose from " + String.join(", ", choices);
    return "'" + name + "'" + hint + "; " + list;
  }

  /**
   * Returns the choice that a name was most likely meant to be: one that it differs from by at most
   * two slips of the hand, in at most half of its letters.
   */
  public static Optional<String> nearest(String name, Collection<String> choices) {
    // A first letter is seldom wrong, so upack is unpack and not pack.
    return choices.stream()
        .filter(choice -> isNear(name, choice))
        .min(
            Comparator.comparingInt((String choice) -> edits(name, choice))
                .thenComparing(choice -> !choice.regionMatches(true, 0, name, 0, 1)));
  }

  private static boolean isNear(String name, String choice) {
    int most = Math.min(MAX_EDITS, Math.max(name.length(), choice.length()) / 2);
    return Math.abs(name.length() - choice.length()) <= most && edits(name, choice) <= most;
  }

  /** Counts the letters that are added, left out, replaced or swapped, whatever their case. */
  private static int edits(String name, String choice) {
    char[] from = name.toLowerCase(Locale.ROOT).toCharArray();
    char[] to = choice.toLowerCase(Locale.ROOT).toCharArray();
    int[][] cost = new int[from.length + 1][to.length + 1];
    for (int i = 0; i <= from.length; i++) {
      for (int j = 0; j <= to.length; j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[from.length][to.length];
  }
}
