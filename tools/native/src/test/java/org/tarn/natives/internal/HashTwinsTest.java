package org.tarn.natives.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.tarn.util.Sha256;

class HashTwinsTest {
  @BeforeAll
  static void needsTheInstructions() {
    KernelSets.require();
    assumeTrue(Calls.startHash() != null, "this processor has no instructions for SHA-256");
  }

  @Test
  void anyPiecesGiveJavasHash() throws Exception {
    MessageDigest c = assertInstanceOf(NativeSha256.class, Sha256.newDigest());
    MessageDigest java = MessageDigest.getInstance("SHA-256");
    SplittableRandom random = new SplittableRandom(1);
    byte[] bytes = new byte[100_000];
    random.nextBytes(bytes);
    ByteBuffer direct = ByteBuffer.allocateDirect(bytes.length).put(bytes);
    for (int step = 0; step < 3000; step++) {
      int length = random.nextInt(random.nextInt(10) == 0 ? bytes.length : 200);
      int offset = random.nextInt(bytes.length - length);
      for (MessageDigest digest : List.of(c, java)) {
        switch (step % 3) {
          case 0 -> digest.update(bytes, offset, length);
          case 1 -> digest.update(direct.slice(offset, length));
          default -> digest.update(bytes[offset]);
        }
      }
      if (step % 7 == 0) {
        assertArrayEquals(
            ((MessageDigest) java.clone()).digest(), ((MessageDigest) c.clone()).digest());
      }
      if (step % 11 == 0) {
        assertArrayEquals(java.digest(), c.digest());
      }
    }
  }

  @Test
  void aRangeOutsideTheArrayIsRefused() {
    assertThrows(RuntimeException.class, () -> Sha256.newDigest().update(new byte[8], -1, 4));
  }
}
