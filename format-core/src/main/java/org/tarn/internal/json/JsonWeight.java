package org.tarn.internal.json;

import java.nio.ByteBuffer;

/** What a JSON text takes once it is parsed: up to forty times its length, by its punctuation. */
public final class JsonWeight {
  private static final int PER_OBJECT = 170;
  private static final int PER_ARRAY = 90;
  private static final int PER_MEMBER = 80;
  private static final int PER_VALUE = 50;
  private static final int PER_BYTE = 3;

  private JsonWeight() {}

  /** Returns about how many bytes of heap the parsing of a text needs. */
  public static long of(ByteBuffer utf8) {
    long weight = (long) PER_BYTE * utf8.remaining();
    boolean inString = false;
    for (int at = utf8.position(); at < utf8.limit(); at++) {
      byte next = utf8.get(at);
      if (next == '"') {
        inString = !inString;
      } else if (inString) {
        at += next == '\\' ? 1 : 0;
      } else {
        weight += of(next);
      }
    }
    return weight;
  }

  private static int of(byte punctuation) {
    return switch (punctuation) {
      case '{' -> PER_OBJECT;
      case '[' -> PER_ARRAY;
      case ':' -> PER_MEMBER;
      case ',' -> PER_VALUE;
      default -> 0;
    };
  }
}
