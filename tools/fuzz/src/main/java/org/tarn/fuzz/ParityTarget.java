package org.tarn.fuzz;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tarn.Archives;
import org.tarn.ReaderOptions;
import org.tarn.Repair;
import org.tarn.TarnReader;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.ParityBlocks;
import org.tarn.internal.layout.ParityGroup;
import org.tarn.io.ByteSource;
import org.tarn.io.TarnException;

/**
 * Damages an archive with parity, and repairs it. Only a {@link TarnException} may come out, and an
 * exact repair with sound parity has to give the bytes from before the damage.
 */
public final class ParityTarget {
  /** Three bursts, each a place of two bytes and a length, and a byte of flags. */
  private static final int CHOICES = 10;

  private static final int CUT = 1;
  private static final int ONE_DESCRIPTOR_FOR_ALL = 2;

  private ParityTarget() {}

  /** Returns the corpus's archives with parity, each with a burst near its start. */
  static List<byte[]> seeds(Path root) throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (byte[] archive : ArchiveSeeds.corpus(root)) {
      if (Archives.protection(ByteSource.of(archive)).parityBytes() > 0) {
        byte[] seed = Arrays.copyOf(archive, archive.length + CHOICES);
        seed[archive.length + 2] = 5;
        seeds.add(seed);
      }
    }
    return seeds;
  }

  /** Runs one input: an archive, and then the choices of how to damage it. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length <= CHOICES) {
      return;
    }
    byte[] archive = Arrays.copyOf(input, input.length - CHOICES);
    int flags = input[input.length - 1];
    signDescriptors(archive, (flags & ONE_DESCRIPTOR_FOR_ALL) != 0);
    BlockRepair.repair(archive);
    byte[] damaged = damage(archive, ByteBuffer.wrap(input, archive.length, CHOICES), flags);
    boolean isSound = isSound(archive);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Repair repair;
    try {
      repair = Archives.repair(ByteSource.of(damaged), out, done -> {});
    } catch (TarnException refused) {
      return;
    }
    // A cut may leave an earlier state of the archive, which nothing tells from the last.
    byte[] expected = (flags & CUT) == 0 ? archive : Arrays.copyOf(archive, out.size());
    if (isSound && repair.exact() && !Arrays.equals(expected, out.toByteArray())) {
      throw new AssertionError("an exact repair gave other bytes");
    }
    try (TarnReader reader = TarnReader.open(ByteSource.of(out.toByteArray()))) {
      if (reader.frameCount() != repair.recovery().frames()) {
        throw new AssertionError("the new archive does not hold the frames that were reported");
      }
    }
  }

  private static boolean isSound(byte[] archive) throws IOException {
    List<String> warnings = new ArrayList<>();
    ByteSource source = ByteSource.of(archive);
    try {
      boolean isComplete = Archives.protection(source).isComplete();
      ReaderOptions options = ReaderOptions.DEFAULT.withWarnings(warnings::add);
      return Archives.verify(source, options, done -> {}).closedCleanly()
          && isComplete
          && warnings.isEmpty();
    } catch (TarnException fault) {
      return false;
    }
  }

  /** Gives each descriptor its checksum, so that changed fields reach the code behind it. */
  private static void signDescriptors(byte[] archive, boolean repeatsTheFirst) {
    ByteBuffer file = ByteBuffer.wrap(archive).order(ByteOrder.LITTLE_ENDIAN);
    int signed = ParityGroup.LENGTH - Integer.BYTES;
    int first = 0;
    int count = 0;
    for (int at = 0; at + BlockHeader.LENGTH + ParityGroup.LENGTH <= archive.length; at++) {
      int kind = archive[at + 4];
      if (file.getInt(at) == BlockRepair.SYNC
          && (kind == ParityBlocks.CHECKSUMS || kind == ParityBlocks.SHARDS)) {
        int descriptor = at + BlockHeader.LENGTH;
        first = count++ % 3 == 0 || !repeatsTheFirst ? descriptor : first;
        System.arraycopy(archive, first, archive, descriptor, signed);
        file.putInt(descriptor + signed, BlockHeader.crc(file.slice(descriptor, signed)));
      }
    }
  }

  private static byte[] damage(byte[] archive, ByteBuffer choices, int flags) {
    byte[] damaged = archive.clone();
    int place = 0;
    while (choices.remaining() > 1) {
      place = choices.getChar() % archive.length;
      int end = Math.min(archive.length, place + 3 * (choices.get() & 0xFF));
      Arrays.fill(damaged, place, end, (byte) 0xA5);
    }
    return (flags & CUT) == 0 ? damaged : Arrays.copyOf(damaged, place);
  }
}
