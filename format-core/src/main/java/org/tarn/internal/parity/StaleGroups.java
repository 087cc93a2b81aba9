package org.tarn.internal.parity;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.ParityGroup;
import org.tarn.internal.layout.ParityGroup.Shape;
import org.tarn.internal.read.BlockChain;
import org.tarn.internal.read.BlockInput;

/**
 * Finds the groups that are about other bytes, without reading all of a large file as {@link
 * ParityAudit} does. A tool that copies an archive moves or rewrites the blocks between its sets,
 * and takes each set whole, so the start of each of those speaks for the rest.
 */
final class StaleGroups {
  /** So much of a file is compared in full. */
  private static final int FIRST_BYTES = 32 << 20;

  private static final int BYTES_OF_A_BLOCK = 1 << 16;
  private static final int CHUNK = 1 << 20;

  private final BlockInput input;
  private final ParityMap map;
  private final ArrayDeque<ParityGroup> ahead = new ArrayDeque<>();
  private final List<Probe> open = new ArrayList<>();

  StaleGroups(BlockInput input, ParityMap map) {
    this.input = input;
    this.map = map;
    map.completeGroups().stream()
        .sorted(Comparator.comparingLong(group -> group.shape().start()))
        .forEach(ahead::add);
  }

  /** Drops them from the map. */
  void discard() throws IOException {
    for (int at = 0; at < FIRST_BYTES; at += CHUNK) {
      probe(at, at + CHUNK);
    }
    BlockChain chain = new BlockChain(input);
    for (BlockHeader header;
        !(ahead.isEmpty() && open.isEmpty()) && (header = chain.nextOutsideSets()) != null; ) {
      // Behind a frame table, this reaches into the first tile.
      long end = header.end() + 2 * BlockHeader.LENGTH;
      probe(header.offset(), Math.min(end, header.offset() + BYTES_OF_A_BLOCK));
    }
  }

  private void probe(long offset, long end) throws IOException {
    while (!ahead.isEmpty() && ahead.getFirst().shape().start() < end) {
      open.add(new Probe(ahead.removeFirst()));
    }
    open.removeIf(probe -> probe.isStale || probe.shape.end() <= offset);
    for (Probe probe : open) {
      probe.check(offset, end);
    }
  }

  private final class Probe {
    private final ParityGroup group;
    private final Shape shape;
    private final @Nullable Block checksums;
    private @Nullable Ranges damage;
    private int nextShard;
    private boolean isStale;

    Probe(ParityGroup group) throws IOException {
      this.group = group;
      shape = group.shape();
      Block first = listAt(group.firstBlock().offset());
      checksums = first != null ? first : listAt(group.lastBlock().offset());
    }

    private @Nullable Block listAt(long offset) throws IOException {
      Block block = BlockChain.intact(input, BlockChain.headerAt(input, offset));
      return block != null && group.equals(ParityGroup.read(block.header(), block.payload()))
          ? block
          : null;
    }

    @SuppressWarnings("ByteBufferBackingArray") // What is read is the whole of its array.
    void check(long from, long to) throws IOException {
      int size = shape.shardSize();
      int first = Math.max(nextShard, (int) (Math.max(0, from - shape.start()) / size));
      int end = (int) ((Math.min(to, shape.end()) - shape.start() + size - 1) / size);
      if (checksums == null || to <= shape.start() || first >= end) {
        return;
      }
      nextShard = end;
      int length = (int) (offsetOf(end) - offsetOf(first));
      byte[] bytes =
          Arrays.copyOf(input.readUpTo(offsetOf(first), length).array(), (end - first) * size);
      ByteBuffer stated = checksums.payload();
      for (int shard = first; shard < end && !isStale; shard++) {
        int found = BlockHeader.crc(ByteBuffer.wrap(bytes, (shard - first) * size, size));
        // Damage makes a shard differ too, and is what the parity is there for.
        if (found != stated.getInt(ParityGroup.LENGTH + Integer.BYTES * shard)
            && !damage().touches(offsetOf(shard), offsetOf(shard + 1))) {
          map.discard(group);
          isStale = true;
        }
      }
    }

    private long offsetOf(int shard) {
      return Math.min(shape.end(), shape.start() + (long) shard * shape.shardSize());
    }

    private Ranges damage() throws IOException {
      if (damage == null) {
        damage = Damage.find(input, shape.start(), shape.end(), done -> {});
      }
      return damage;
    }
  }
}
