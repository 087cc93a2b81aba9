package org.tarn.internal.read;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.tarn.internal.layout.Block;
import org.tarn.io.CorruptException;

/** Turns the bytes of a text tile into strings. */
final class TextTiles {
  /** Names of atoms and elements are few and repeat, so they share their strings. */
  private static final int SHARED_STRINGS = 1 << 16;

  private TextTiles() {}

  static String[] split(byte[] bytes, int count, Block block) throws CorruptException {
    String text;
    try {
      text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw block.corrupt("holds text that is not UTF-8");
    }
    String[] strings = new String[count];
    Map<String, String> shared = new HashMap<>();
    int start = 0;
    for (int i = 0; i < count; i++) {
      int end = text.indexOf('\0', start);
      if (end < 0) {
        throw block.corrupt("holds fewer strings than its table says");
      }
      String string = text.substring(start, end);
      String twin =
          shared.size() < SHARED_STRINGS ? shared.putIfAbsent(string, string) : shared.get(string);
      strings[i] = twin == null ? string : twin;
      start = end + 1;
    }
    if (start != text.length()) {
      throw block.corrupt("holds more text than its table says");
    }
    return strings;
  }
}
