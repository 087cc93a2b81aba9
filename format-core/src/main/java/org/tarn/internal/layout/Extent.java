package org.tarn.internal.layout;

/** Where a block lies, as another block says. */
public record Extent(long offset, int storedLength) {
  public static Extent of(BlockHeader header) {
    return new Extent(header.offset(), header.storedLength());
  }

  public long end() {
    return offset + BlockHeader.LENGTH + storedLength;
  }
}
