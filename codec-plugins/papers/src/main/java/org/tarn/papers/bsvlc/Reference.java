package org.tarn.papers.bsvlc;

/** What a frame's differences are taken from. The ordinal is the code in the payload. */
enum Reference {
  /** The original previous frame: rounding errors add up. */
  ORIGINAL,
  /** The same, with an exact frame at the start of every block. */
  BLOCK,
  /** The previous frame as the decoder sees it: errors do not add up. */
  DECODED;

  @SuppressWarnings("EnumOrdinal") // The order is that of the frozen bitstream.
  int code() {
    return ordinal();
  }

  /** Returns whether the block that starts at a frame of the tile starts with an exact frame. */
  boolean hasKeyFrameAt(int blockStart) {
    return blockStart == 0 || this == BLOCK;
  }
}
