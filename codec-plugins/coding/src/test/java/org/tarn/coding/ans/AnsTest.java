package org.tarn.coding.ans;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.PayloadWriter;

class AnsTest {
  private static final int CERTAIN = AnsTables.handle(0);
  private static final int SKEWED = AnsTables.handle(1);
  private static final int EVEN = AnsTables.handle(2);
  private static final AnsTables TABLES = tables();

  private static AnsTables tables() {
    AnsTables tables = new AnsTables(3);
    int[] frequencies = new int[AnsTables.ALPHABET];
    frequencies[AnsTables.index(7)] = 1024;
    tables.define(0, frequencies);
    frequencies[AnsTables.index(7)] = 900;
    frequencies[AnsTables.index(-63)] = 123;
    frequencies[0] = 1;
    tables.define(1, frequencies);
    Arrays.fill(frequencies, 8);
    tables.define(2, frequencies);
    return tables;
  }

  private static byte[] encode(int[] handles, int[] symbols, int split) {
    AnsEncoder encoder = new AnsEncoder(TABLES, 0);
    encoder.prepend(handles, split, handles.length, symbols, 0);
    encoder.prepend(handles, 0, split, symbols, 0);
    PayloadWriter out = new PayloadWriter();
    encoder.finish(out);
    return out.toByteArray();
  }

  private static int[] decode(byte[] stream, int[] handles, int split)
      throws DamagedPayloadException {
    int[] values = handles.clone();
    AnsDecoder decoder = new AnsDecoder(TABLES, ByteBuffer.wrap(stream));
    decoder.decode(values, 0, split);
    decoder.decode(values, split, values.length);
    decoder.finish();
    return values;
  }

  private static int[] filled(int count, int value) {
    int[] values = new int[count];
    Arrays.fill(values, value);
    return values;
  }

  @Property(tries = 100, seed = "1")
  void anySymbolsComeBackHoweverTheCallsAreSplit(
      @ForAll long seed, @ForAll @IntRange(max = 3000) int count) throws DamagedPayloadException {
    Random random = new Random(seed);
    int[] handles = random.ints(count, 0, 3).map(AnsTables::handle).toArray();
    int[] symbols = new int[count];
    Arrays.setAll(symbols, i -> handles[i] == CERTAIN ? 7 : random.nextInt() >> random.nextInt(32));
    byte[] stream = encode(handles, symbols, random.nextInt(count + 1));
    assertArrayEquals(symbols, decode(stream, handles, random.nextInt(count + 1)));
  }

  @Test
  void comesWithinAPercentOfTheEntropy() {
    Random random = new Random(2);
    int[] symbols = random.ints(40_000, 0, 1023).map(v -> v < 900 ? 7 : -63).toArray();
    double entropy =
        Arrays.stream(symbols).mapToDouble(s -> Math.log(1024.0 / (s == 7 ? 900 : 123))).sum()
            / Math.log(2);
    assertEquals(entropy, 8 * encode(filled(40_000, SKEWED), symbols, 0).length, entropy / 100);
  }

  @Test
  void certainSymbolsTakeOnlyTheStates() {
    assertArrayEquals(
        new byte[] {0, 1, 0, 0, 0, 0, 0}, encode(filled(99, CERTAIN), filled(99, 7), 0));
  }

  @Test
  void everyCutAndAnAddedByteAreDamage() {
    int[] handles = filled(200, EVEN);
    byte[] stream = encode(handles, new Random(3).ints(200, -70, 70).toArray(), 0);
    for (int length = 0; length <= stream.length + 1; length++) {
      byte[] changed = Arrays.copyOf(stream, length);
      if (length != stream.length) {
        assertThrows(DamagedPayloadException.class, () -> decode(changed, handles, 0));
      }
    }
  }

  @Test
  void refusesWhatATableCannotHold() {
    assertThrows(IllegalArgumentException.class, () -> encode(filled(1, CERTAIN), filled(1, 8), 0));
    assertThrows(IllegalArgumentException.class, () -> new AnsTables(1).define(0, filled(128, 7)));
  }
}
