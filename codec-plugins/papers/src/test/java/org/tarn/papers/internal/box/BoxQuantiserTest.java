package org.tarn.papers.internal.box;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.data.Channel;
import org.tarn.data.ErrorPromise;

class BoxQuantiserTest {
  private final Tile gas = Runs.gas(4, 500);

  @Test
  void theBoundIsHalfAStepAndIsNearlyReached() {
    Packed packed = Runs.requireRestored("quantized:bits=10", gas);
    assertEquals(4.0 / 2 / 1023, packed.promise().amount(), 5e-6);
    assertTrue(packed.maxError(gas) > 0.99 * packed.promise().amount());
  }

  @Property(tries = 100, seed = "3")
  void theBoundCoversTheRoundingOfFloats(
      @ForAll @IntRange(min = 1, max = 30) int bits, @ForAll @IntRange(max = 20) int shift) {
    Random random = new Random(bits);
    Tile far = Runs.of(2, 100, (frame, atom, axis) -> (1 << shift) + random.nextDouble(-2, 2));
    Runs.requireRestored("quantized:bits=" + bits, far);
  }

  @Test
  void aMaximumErrorIsUsedUpAndNotExceeded() {
    Packed packed = Packed.of("quantized", gas, settings -> settings.withMaxError(0.01));
    assertEquals(ErrorPromise.bound(0.01), packed.promise());
    assertEquals(0.00995, packed.maxError(gas), 0.00005);
    assertEquals(24, packed.bitsPerAtom(), 0.01);
  }

  @Test
  void ofBitsAndMaximumErrorTheFinerHolds() {
    UnaryOperator<EncoderSettings> bound = settings -> settings.withMaxError(0.01);
    assertEquals(24, Packed.of("quantized:bits=4", gas, bound).bitsPerAtom(), 0.01);
    assertEquals(42, Packed.of("quantized:bits=14", gas, bound).bitsPerAtom(), 0.01);
  }

  @Test
  void aBoxForEachFrameFollowsADriftingSystem() {
    Tile drifting = Runs.of(4, 500, (f, atom, axis) -> 4 * f + gas.floats()[3 * atom + axis]);
    double perBlock = Runs.requireRestored("quantized:box=block", drifting).promise().amount();
    double perFrame = Runs.requireRestored("quantized:box=frame", drifting).promise().amount();
    assertEquals(4, perBlock / perFrame, 0.05);
  }

  @Test
  void aFlatAxisTakesNoBits() {
    Tile sheet =
        Runs.of(1, 800, (f, atom, axis) -> axis == 2 ? 1.5 : gas.floats()[3 * atom + axis]);
    assertEquals(24, Runs.requireRestored("quantized", sheet).bitsPerAtom(), 0.02);
  }

  @Test
  void onlyTheTileWithANaNIsRefused() {
    gas.floats()[0] = Float.NaN;
    Codec codec = Codecs.installed().named("quantized");
    Encoder encoder = codec.newEncoder(EncoderSettings.of(codec, Channel.positions("nm"), ""));
    Model boxes = encoder.plan(gas).get(0).model();
    assertNull(encoder.encode(gas.copyOfAtoms(0, 10), boxes));
    assertNotNull(encoder.encode(gas.copyOfAtoms(10, 10), boxes));
  }
}
