package org.tarn.papers.internal.permutation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.coding.arithmetic.RangeDecoder;
import org.tarn.coding.arithmetic.RangeEncoder;
import org.tarn.papers.internal.box.Packed;
import org.tarn.papers.internal.box.Runs;

class PermutationTest {
  private static int[] shuffled(int items) {
    List<Integer> indices = new ArrayList<>(IntStream.range(0, items).boxed().toList());
    Collections.shuffle(indices, new Random(items));
    return indices.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Returns the bytes that some frames take, having checked that they come back. */
  private static int size(Permutation coder, int[]... frames) throws DamagedPayloadException {
    RangeEncoder out = new RangeEncoder();
    PermutationEncoder encoder = new PermutationEncoder(coder, frames[0].length, out);
    Stream.of(frames).forEach(encoder::write);
    byte[] stream = out.finish();
    RangeDecoder in = new RangeDecoder(ByteBuffer.wrap(stream).order(ByteOrder.LITTLE_ENDIAN));
    PermutationDecoder decoder = new PermutationDecoder(coder.code(), frames[0].length, in);
    for (int[] order : frames) {
      assertArrayEquals(order, decoder.read());
    }
    in.finish();
    return stream.length;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 10, 1000, 10_000, 100_000})
  void optimalTakesTheLogarithmOfTheFactorial(int items) throws DamagedPayloadException {
    double bytes = IntStream.rangeClosed(1, items).mapToDouble(Math::log).sum() / Math.log(256);
    assertEquals(bytes, size(Permutation.OPTIMAL, shuffled(items)), 8);
  }

  @Test
  void optimalMakesTheChoicesOfTheReportsExample() {
    RangeEncoder choices = new RangeEncoder();
    choices.writeUniform(0, 4);
    choices.writeUniform(2, 3);
    choices.writeUniform(0, 2);
    choices.writeUniform(0, 1);
    RangeEncoder out = new RangeEncoder();
    new PermutationEncoder(Permutation.OPTIMAL, 4, out).write(new int[] {0, 2, 3, 1});
    assertArrayEquals(choices.finish(), out.finish());
  }

  @Test
  void naiveTakesFourBytesAnIndex() throws DamagedPayloadException {
    assertEquals(4000, size(Permutation.NAIVE, shuffled(1000)), 8);
  }

  @Test
  void deltaIsCheapForRuns() throws DamagedPayloadException {
    int[] rotated = IntStream.range(0, 1000).map(i -> (i + 300) % 1000).toArray();
    assertTrue(size(Permutation.DELTA, rotated) < 30);
  }

  @Test
  void interframeIsCheapForAnOrderThatStays() throws DamagedPayloadException {
    int[][] frames = Collections.nCopies(50, shuffled(1000)).toArray(int[][]::new);
    assertTrue(size(Permutation.INTERFRAME, frames) < size(Permutation.OPTIMAL, frames) / 10);
  }

  @Test
  void aRepeatedIndexIsDamage() {
    assertThrows(DamagedPayloadException.class, () -> size(Permutation.DELTA, new int[] {1, 1}));
  }

  @ParameterizedTest
  @ValueSource(strings = {"water-dimer", "omeltchenko", "devillers-gandoin", "gumhold", "merry"})
  void orderIsKeptUnlessNullIsAskedFor(String codec) {
    Tile gas = Runs.gas(3, 200);
    Runs.requireRestored(codec, gas);
    for (String coder : List.of("delta", "interframe", "optimal", "naive")) {
      Runs.requireRestored(codec + ":permutation=" + coder, gas);
    }
    assertFalse(Packed.of(codec + ":permutation=null", gas).promise().keepsAtomOrder());
  }
}
