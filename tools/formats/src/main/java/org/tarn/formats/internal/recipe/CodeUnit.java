package org.tarn.formats.internal.recipe;

import java.nio.charset.Charset;
import java.util.stream.Stream;

/** The unit of a text's encoding, in the order of their codes. */
public enum CodeUnit {
  BYTE(1, false),
  UTF_16LE(2, false),
  UTF_16BE(2, true),
  UTF_32LE(4, false),
  UTF_32BE(4, true);

  private final int width;
  private final boolean bigEndian;

  CodeUnit(int width, boolean bigEndian) {
    this.width = width;
    this.bigEndian = bigEndian;
  }

  public static CodeUnit of(Charset charset) {
    String name = charset.name().replace('-', '_');
    return Stream.of(values()).filter(unit -> unit.name().equals(name)).findAny().orElse(BYTE);
  }

  public int width() {
    return width;
  }

  public int load(byte[] bytes, int at) {
    int value = 0;
    for (int i = 0; i < width; i++) {
      value |= (bytes[at + (bigEndian ? width - 1 - i : i)] & 0xFF) << (Byte.SIZE * i);
    }
    return value;
  }

  void store(byte[] bytes, int at, int value) {
    for (int i = 0; i < width; i++) {
      bytes[at + (bigEndian ? width - 1 - i : i)] = (byte) (value >> (Byte.SIZE * i));
    }
  }
}
