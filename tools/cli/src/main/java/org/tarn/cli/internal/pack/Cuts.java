package org.tarn.cli.internal.pack;

import org.tarn.cli.internal.io.Figures;
import org.tarn.data.Metadata;
import org.tarn.data.Metadata.Loss;

/** The loss that records a source which ends inside a frame. */
public final class Cuts {
  private Cuts() {}

  static Loss of(String file, long wholeFrames) {
    return Loss.dropped("", start(file) + Figures.count(wholeFrames, "frame"));
  }

  /** Returns whether an archive records that a file was cut. */
  public static boolean isCut(Metadata archive, String file) {
    String start = Loss.dropped("", start(file)).method();
    return archive.losses().stream().anyMatch(loss -> loss.method().startsWith(start));
  }

  private static String start(String file) {
    return "the cut end of " + file + ", after ";
  }
}
