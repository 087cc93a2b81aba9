package org.tarn.formats.internal.recipe;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.CharacterCodingException;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.PayloadWriter;

/** Text in a recipe: a length, then UTF-8. */
final class Texts {
  private Texts() {}

  static String read(PayloadReader in) throws DamagedPayloadException {
    try {
      return UTF_8.newDecoder().decode(in.section()).toString();
    } catch (CharacterCodingException e) {
      throw new DamagedPayloadException("a text is not UTF-8", e);
    }
  }

  static PayloadWriter write(PayloadWriter out, String text) {
    return out.section(text.getBytes(UTF_8));
  }
}
