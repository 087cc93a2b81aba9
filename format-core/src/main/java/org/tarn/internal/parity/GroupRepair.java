package org.tarn.internal.parity;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.ParityGroup;
import org.tarn.internal.layout.ParityGroup.Shape;
import org.tarn.io.ByteSource;

/** Finds the damaged shards of one group, and solves each stripe that has parity enough. */
final class GroupRepair {
  private final Shape shape;
  private final Ranges damage;
  private final Shards shards;
  private final long parityOffset;
  private final IntBuffer firstChecksums;
  private final IntBuffer lastChecksums;

  /** Whether both lists of checksums are damaged, so that a mismatch may be their fault. */
  private final boolean checksumsAreDoubtful;

  /** Takes the group's data, and reads its parity from a source that gives zeros past its end. */
  GroupRepair(ParityGroup group, Shards shards, ByteSource source, Ranges damage)
      throws IOException {
    this.damage = damage;
    shape = group.shape();
    this.shards = shards;
    parityOffset = ParityGroup.bodyOf(group.shardBlock());
    shards.loadParity(source, parityOffset);
    firstChecksums = checksums(source, group.firstBlock(), shape);
    lastChecksums = checksums(source, group.lastBlock(), shape);
    checksumsAreDoubtful =
        damage.touches(group.offset(), group.firstBlock().end())
            && damage.touches(group.lastBlock().offset(), group.end());
  }

  static IntBuffer checksums(ByteSource source, Extent block, Shape shape) throws IOException {
    byte[] bytes = new byte[shape.checksumBytes()];
    source.read(ParityGroup.bodyOf(block), bytes, 0, bytes.length);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
  }

  /** Returns the data shards that were solved. */
  List<Patch> run() {
    List<Patch> patches = new ArrayList<>();
    ReedSolomon code = new ReedSolomon(shards);
    for (int stripe = 0; stripe < shape.stripes(); stripe++) {
      List<Integer> unknown = damagedShards(stripe);
      List<Integer> data = unknown.stream().filter(shard -> shard < shape.dataShards()).toList();
      if (!data.isEmpty() && unknown.size() <= shards.parityOf(stripe).size()) {
        code.solve(unknown);
        // Without a checksum to hold them to, the checksums of their blocks are the judge.
        data.stream()
            .filter(shard -> checksumsAreDoubtful || matchesAChecksum(shard))
            .forEach(shard -> patches.add(patchOf(shard)));
      }
    }
    return patches;
  }

  /** Returns the data shards that have bytes of damaged blocks, and are right as they stand. */
  List<Patch> confirm() {
    List<Patch> patches = new ArrayList<>();
    for (int shard = 0; shard < shape.dataShards(); shard++) {
      long start = offsetOf(shard);
      if (damage.touches(start, start + lengthOf(shard)) && matchesAChecksum(shard)) {
        patches.add(patchOf(shard));
      }
    }
    return patches;
  }

  private List<Integer> damagedShards(int stripe) {
    List<Integer> damaged = new ArrayList<>();
    for (int shard = stripe; shard < shape.shards(); shard += shape.stripes()) {
      long start = offsetOf(shard);
      boolean vouchedFor = checksumsAreDoubtful && !damage.touches(start, start + lengthOf(shard));
      if (!vouchedFor && !matchesAChecksum(shard)) {
        damaged.add(shard);
      }
    }
    return damaged;
  }

  private boolean matchesAChecksum(int shard) {
    int checksum = shards.checksum(shard);
    return checksum == firstChecksums.get(shard) || checksum == lastChecksums.get(shard);
  }

  private Patch patchOf(int shard) {
    byte[] bytes = new byte[lengthOf(shard)];
    shards.get(shard).get(bytes);
    return new Patch(offsetOf(shard), bytes);
  }

  private long offsetOf(int shard) {
    return shard < shape.dataShards()
        ? shape.start() + (long) shard * shape.shardSize()
        : parityOffset + (long) (shard - shape.dataShards()) * shape.shardSize();
  }

  private int lengthOf(int shard) {
    return shard == shape.dataShards() - 1
        ? (int) (shape.end() - offsetOf(shard))
        : shape.shardSize();
  }
}
