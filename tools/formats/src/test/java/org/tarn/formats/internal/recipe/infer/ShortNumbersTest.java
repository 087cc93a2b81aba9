package org.tarn.formats.internal.recipe.infer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.formats.internal.recipe.FrameValues;
import org.tarn.formats.internal.recipe.Origin;
import org.tarn.formats.internal.recipe.Spelling;
import org.tarn.formats.internal.recipe.ValueText;

/** The shortcut accepts nothing that the spelling would not give. */
class ShortNumbersTest {
  private static String digits(Random random, int most) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(most + 1); left > 0; left--) {
      text.append(random.nextBoolean() ? 0 : random.nextInt(10));
    }
    return text.toString();
  }

  @Test
  void whatItAcceptsIsWhatTheSpellingGives() {
    Random random = new Random(1);
    ValueText text = new ValueText();
    Channel channel = Channel.perAtom("v", ElementType.F64, 1, "1");
    int accepted = 0;
    for (int trial = 0; trial < 300_000; trial++) {
      String number =
          (random.nextBoolean() ? "-" : "")
              + random.nextInt(3)
              + digits(random, random.nextInt(10));
      number += random.nextInt(4) == 0 ? "" : "." + digits(random, 10);
      double value = Double.parseDouble(number) * (random.nextInt(20) == 0 ? -1 : 1);
      Spelling.Notation notation = List.of(Spelling.Notation.values()).get(random.nextInt(6));
      int count = (notation == Spelling.Notation.GENERAL ? 1 : 0) + random.nextInt(18);
      Spelling spelling =
          new Spelling(
              notation,
              count,
              random.nextInt(9) == 0,
              random.nextBoolean(),
              random.nextInt(9) == 0,
              'e',
              2);
      byte[] bytes = number.getBytes(UTF_8);
      if (ShortNumbers.end(bytes, 0, bytes.length, value, spelling) == bytes.length) {
        Frame frame = new Frame(1).put(channel, new double[] {value});
        TextColumn column =
            new TextColumn(new Origin("v", 0), new FrameValues(frame, 0).lane(new Origin("v", 0)));
        column.spell(0, spelling, bytes, 0, text);
        assertEquals(
            number, new String(text.bytes(), 0, text.length(), UTF_8), spelling.toString());
        accepted++;
      }
    }
    assertTrue(accepted > 5000, accepted + " accepted");
  }
}
