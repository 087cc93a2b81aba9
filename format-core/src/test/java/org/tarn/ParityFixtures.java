package org.tarn;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.read.BlockChain;
import org.tarn.internal.read.BlockInput;
import org.tarn.internal.read.Bytes;
import org.tarn.io.ByteSource;

/** Ways to damage a protected archive, and to hold its repair to the original. */
final class ParityFixtures {
  static final WriterOptions PLAIN = Fixtures.WRITING.withCodec("raw").withFramesPerSet(6);
  static final WriterOptions PROTECTED = PLAIN.withParity(2);

  /** Frames of this many atoms take 100 kB in the mean. */
  static final int ATOMS = 5000;

  static final int SECTOR = 4096;

  private ParityFixtures() {}

  /** Overwrites with noise as much of a range as the file has. */
  static byte[] spoil(byte[] file, long start, int length) {
    int from = (int) Math.max(0, start);
    byte[] noise = new byte[(int) Math.min(start + length, file.length) - from];
    new Random(start).nextBytes(noise);
    System.arraycopy(noise, 0, file, from, noise.length);
    return file;
  }

  static void assertRepairs(byte[] original, byte[] damaged, String what) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream(original.length);
    Repair repair = Archives.repair(ByteSource.of(damaged), out, done -> {});
    assertTrue(repair.exact() && repair.recovery().isComplete(), what + ": " + repair);
    assertArrayEquals(original, out.toByteArray(), what);
  }

  static void assertRepairsBurst(byte[] original, long start, int length) throws IOException {
    assertRepairs(original, spoil(original.clone(), start, length), length + " bytes at " + start);
  }

  static Protection protection(byte[] archive) throws IOException {
    return Archives.protection(ByteSource.of(archive));
  }

  /** Returns the headers of some kinds. */
  static List<BlockHeader> blocks(byte[] archive, Integer... kinds) throws IOException {
    List<BlockHeader> found = new ArrayList<>();
    BlockChain chain = new BlockChain(new BlockInput(Bytes.of(ByteSource.of(archive))));
    for (BlockHeader header; (header = chain.next()) != null; ) {
      if (List.of(kinds).contains(header.kindCode())) {
        found.add(header);
      }
    }
    return found;
  }

  /** Verifies an archive, and returns the warnings. */
  static List<String> warningsOf(byte[] archive) throws IOException {
    List<String> warnings = new ArrayList<>();
    Archives.verify(ByteSource.of(archive), Fixtures.READING.withWarnings(warnings::add), n -> {});
    return warnings;
  }
}
