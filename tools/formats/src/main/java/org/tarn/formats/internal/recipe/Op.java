package org.tarn.formats.internal.recipe;

/** The operations of a program, and those of a skeleton. */
public final class Op {
  public static final int LITERAL = 0;
  public static final int FRAMES = 1;
  public static final int KEEP = 2;
  public static final int INSERT = 3;
  public static final int ADOPT = 4;
  public static final int ORDER = 5;
  public static final int ROWS = 6;
  public static final int UNIT = 7;

  /** In a skeleton, the bytes below this stand for themselves, and the next 112 for slots. */
  public static final int FIRST_SLOT = 0x80;

  public static final int BYTES = 0xF0;
  public static final int FIELD = 0xF1;
  public static final int DEFINE = 0xF2;
  public static final int STYLE = 0xF3;
  public static final int NEXT = 0xF4;
  public static final int ROW = 0xF5;
  public static final int MINUS = 0xF6;
  public static final int COUNT = 0xF7;
  public static final int BINARY = 0xF8;
  public static final int XTC = 0xF9;

  public static final int SLOTS = 1 << 13;
  public static final int COUNTERS = 128;

  /** The most blanks that a field or a counter asks for. */
  public static final int MOST_BLANKS = 255;

  private Op() {}
}
