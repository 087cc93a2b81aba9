package org.tarn.internal.parity;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.ParityGroup.Shape;
import org.tarn.internal.work.Memory;
import org.tarn.io.ByteSource;

/** The data shards and parity shards of one group, in memory. */
public final class Shards {
  private final Shape shape;
  private final int dataShards;
  private final Slabs data;

  /** Room for the checksums of all shards, and then the parity shards. */
  private final byte[] parity;

  /** Takes the group's data from the start of the slabs. */
  public Shards(Shape shape, Slabs data) {
    this.shape = shape;
    this.data = data;
    dataShards = shape.dataShards();
    parity = new byte[shape.checksumBytes() + shape.parityBytes()];
    data.pad(shape.shardSize());
  }

  /** Reads a group's data into the slabs. */
  static Shards load(Shape shape, ByteSource source, Slabs slabs) throws IOException {
    long bytes = 2L * shape.length() + 3L * shape.parityBytes();
    Memory.require(bytes, source.name(), "the parity group", shape.start());
    slabs.load(source, shape.start(), shape.length());
    return new Shards(shape, slabs);
  }

  void loadParity(ByteSource source, long position) throws IOException {
    source.read(position, parity, shape.checksumBytes(), shape.parityBytes());
  }

  Shape shape() {
    return shape;
  }

  /** Returns a view of a shard. */
  ByteBuffer get(int shard) {
    int size = shape.shardSize();
    ByteBuffer bytes =
        shard < dataShards
            ? data.slice(shard * size, size)
            : ByteBuffer.wrap(parity, shape.checksumBytes() + (shard - dataShards) * size, size);
    return bytes.order(ByteOrder.LITTLE_ENDIAN);
  }

  int checksum(int shard) {
    return BlockHeader.crc(get(shard));
  }

  /** Returns the numbers of a stripe's parity shards. */
  List<Integer> parityOf(int stripe) {
    List<Integer> numbers = new ArrayList<>();
    int first = dataShards + Math.floorMod(stripe - dataShards, shape.stripes());
    for (int shard = first; shard < shape.shards(); shard += shape.stripes()) {
      numbers.add(shard);
    }
    return numbers;
  }

  /** Returns the checksums of all shards, followed by the parity shards. */
  public byte[] computeParity() {
    ReedSolomon code = new ReedSolomon(this);
    for (int stripe = 0; stripe < shape.stripes(); stripe++) {
      code.solve(parityOf(stripe));
    }
    ByteBuffer checksums = ByteBuffer.wrap(parity).order(ByteOrder.LITTLE_ENDIAN);
    for (int shard = 0; shard < dataShards + shape.parityShards(); shard++) {
      checksums.putInt(checksum(shard));
    }
    return parity;
  }
}
