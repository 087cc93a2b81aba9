package org.tarn.formats.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Sentences about a file: each once, and not more than a user would read. */
public final class Remarks {
  private static final int LIMIT = 100;

  private final String file;
  private final Set<String> sentences = new LinkedHashSet<>();

  Remarks(String file) {
    this.file = file;
  }

  /** Replaces the characters that could steer a terminal. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }

  void add(String sentence) {
    sentences.add(sentences.size() < LIMIT ? sentence : "further warnings are left out");
  }

  List<String> list() {
    return sentences.stream().map(sentence -> printable(file + ": " + sentence)).toList();
  }
}
