package org.tarn.internal.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.tarn.internal.layout.ParityBlocks;
import org.tarn.internal.layout.ParityGroup;
import org.tarn.internal.layout.ParityGroup.Shape;
import org.tarn.internal.parity.Shards;
import org.tarn.internal.parity.Slabs;

/**
 * Splits a growing archive into groups, and writes the parity of each at the next gap between
 * units. The groups follow one another without holes, so each covers the parity of earlier ones.
 *
 * <p>A group is cut off only once 12 MiB follow it, and the last group takes all that is left. So
 * the groups that one writer makes have from 12 to 32 MiB, unless it has less in all, and none is
 * so short that 1% of its neighbour could wipe out its data and its parity together.
 */
final class ParityOutput {
  private static final int GROUP = 20 << 20;
  private static final int LONGEST_GROUP = 32 << 20;
  private static final int SHARD = 4096;
  private static final int CHUNK = 1 << 18;

  /** Enough for any ten sectors in one stripe. The time taken grows with this number. */
  private static final int PARITY_PER_STRIPE = 12;

  /** A burst can touch two shards more than it fills, and a short last shard. */
  private static final int LEAST_PARITY = 4;

  private final BlockOutput out;
  private final int share;
  private final Slabs held = new Slabs();
  private final WaitingParity waiting = new WaitingParity();
  private final WrittenBytes written;
  private long start;
  private boolean planIsOwed;
  private boolean caughtUp;

  /** Reads what the output holds already. */
  interface WrittenBytes {
    ByteBuffer read(long position, int length) throws IOException;
  }

  /**
   * Protects an output from an offset on. Nothing is read or written until it is asked for.
   *
   * @param planIsOwed whether the archive does not yet say that it is to have this share
   */
  ParityOutput(BlockOutput out, int share, boolean planIsOwed, long start, WrittenBytes written) {
    this.out = out;
    this.share = share;
    this.planIsOwed = planIsOwed;
    this.start = start;
    this.written = written;
  }

  /** Writes the parity of the groups that are full. The output has to be between two units. */
  void writeDue() throws IOException {
    if (planIsOwed) {
      planIsOwed = false;
      write(ParityBlocks.PLAN, ParityBlocks.plan(share));
    }
    follow();
    writeWaiting();
  }

  /** Takes in what the output holds already, and from then on what it is given. */
  void follow() throws IOException {
    while (!caughtUp) {
      long position = start + held.length();
      out.flush();
      add(written.read(position, (int) Math.min(CHUNK, out.offset() - position)));
      writeWaiting();
      caughtUp = start + held.length() == out.offset();
    }
    out.copyTo(this::add);
  }

  private void add(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      held.addSome(bytes);
      if (held.length() == LONGEST_GROUP) {
        Shape shape = shapeOf(GROUP);
        waiting.add(shape, new Shards(shape, held).computeParity());
        held.removeFirst(GROUP);
        start += GROUP;
      }
    }
  }

  private Shape shapeOf(int length) {
    int dataShards = (length - 1) / SHARD + 1;
    int asked = (int) (((long) dataShards * share - 1) / ParityBlocks.WHOLE) + 1;
    int parityShards = Math.max(asked, Math.min(LEAST_PARITY, dataShards + 1));
    int stripes = Math.max(1, parityShards / PARITY_PER_STRIPE);
    return new Shape(start, length, SHARD, parityShards, stripes, share);
  }

  private void writeWaiting() throws IOException {
    while (!waiting.isEmpty()) {
      Shape shape = waiting.firstShape();
      write(new ParityGroup(shape, out.offset(), 0, 0), waiting.removeFirst());
    }
  }

  /** Stores what a closing's contents will say where parity covers it, and returns the offset. */
  long writeSpareContents(ByteBuffer contents) throws IOException {
    return write(ParityBlocks.SPARE_CONTENTS, contents);
  }

  /**
   * Writes the parity of all that is left.
   *
   * @param contentsOffset the block whose payload the closing will repeat; 0 if none will follow
   */
  void finish(long contentsOffset) throws IOException {
    writeDue();
    out.copyTo(bytes -> {});
    Shape shape = shapeOf(held.length());
    long hashStart = contentsOffset == 0 ? 0 : out.hashStart();
    write(
        new ParityGroup(shape, out.offset(), contentsOffset, hashStart),
        new Shards(shape, held).computeParity());
  }

  private void write(ParityGroup group, byte[] parity) throws IOException {
    for (ParityGroup.Part part : group.parts(parity)) {
      write(part.kind(), group.toBytes(), part.body());
    }
  }

  private long write(int kind, ByteBuffer... payload) throws IOException {
    return out.write(ParityBlocks.header(kind, out.offset(), payload), payload).offset();
  }
}
