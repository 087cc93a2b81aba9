package org.tarn.internal.parity;

import java.io.IOException;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.tarn.internal.layout.ParityGroup;
import org.tarn.io.ByteSource;
import org.tarn.io.CorruptException;

/** Computes the parity of an intact archive again, and compares it with what is stored. */
public final class ParityAudit {
  private ParityAudit() {}

  /**
   * Drops from the map each group that is about other bytes. A tool that knows no parity can copy
   * one to the very offset that it had, so this is no fault.
   *
   * @throws CorruptException if a group has this file's checksums but would not repair it
   */
  public static void run(ByteSource source, ParityMap map) throws IOException {
    Slabs slabs = new Slabs();
    for (ParityGroup group : map.completeGroups()) {
      Shards shards = Shards.load(group.shape(), source, slabs);
      IntBuffer stated = GroupRepair.checksums(source, group.firstBlock(), group.shape());
      if (IntStream.range(0, group.shape().dataShards())
          .anyMatch(shard -> shards.checksum(shard) != stated.get(shard))) {
        map.discard(group);
        continue;
      }
      byte[] expected = group.blocks(shards.computeParity());
      byte[] stored = new byte[expected.length];
      source.read(group.offset(), stored, 0, stored.length);
      if (!Arrays.equals(expected, stored)) {
        throw new CorruptException(
            source.name(), group.offset(), "the parity is not that of the bytes which it covers");
      }
    }
  }
}
