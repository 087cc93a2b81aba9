package org.tarn.internal.layout;

import java.util.Locale;

/** The kinds of block that version 1 defines. */
public enum BlockKind {
  UNKNOWN(-1),
  METADATA(1),
  TOPOLOGY(2),
  ATTACHMENT(3),
  MODEL(4),
  FRAME_TABLE(5),
  TILE(6),
  INDEX_PAGE(7),
  CONTENTS(8),
  FOOTER(9),
  PADDING(10);

  private static final BlockKind[] ALL = values();

  private final int code;

  BlockKind(int code) {
    this.code = code;
  }

  static BlockKind of(int code) {
    return code < ALL.length ? ALL[code] : UNKNOWN;
  }

  public int code() {
    return code;
  }

  /** Returns whether the payload goes through a codec. */
  boolean isCoded() {
    return this == TILE || this == TOPOLOGY || this == ATTACHMENT;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
