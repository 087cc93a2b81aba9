package org.tarn.conformance.internal.writer;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import org.tarn.conformance.internal.dump.ValueBytes;

/**
 * Adds parity blocks to a file, with none of the library's code. It finds the parity by dividing
 * polynomials, where the library solves equations.
 */
public final class Parity {
  private static final int FOOTER = 80;
  private static final int SHARE = 200_000;

  private final Lies lies = new Lies();
  private final Blocks blocks;
  private byte[] contents = {};
  private long contentsOffset;
  private int hashStart;
  private int covered;

  private Parity(byte[] start) {
    blocks = new Blocks(lies, start);
  }

  /** Goes on after an unfinished file. */
  public static Parity after(byte[] file) {
    return new Parity(file);
  }

  /** Goes on after a closing, which {@link #close} repeats. */
  public static Parity afterClosing(byte[] file) {
    Parity parity = new Parity(file);
    parity.hashStart = file.length - FOOTER;
    parity.contentsOffset = contentsOffset(file);
    parity.contents = contents(file);
    return parity;
  }

  /** Puts a plan and the spare contents in the place of a file's only closing. */
  public static Parity beforeClosing(byte[] file) {
    Parity parity = new Parity(Arrays.copyOf(file, contentsOffset(file)));
    parity.contents = contents(file);
    parity.write(16, new Fields(parity.lies, "plan").fixed("share", 4, SHARE).toBytes());
    parity.contentsOffset = parity.blocks.size();
    parity.write(19, parity.contents);
    return parity;
  }

  private static int contentsOffset(byte[] file) {
    return (int) words(file).getLong(file.length - FOOTER + Blocks.HEADER);
  }

  private static byte[] contents(byte[] file) {
    return Arrays.copyOfRange(file, contentsOffset(file) + Blocks.HEADER, file.length - FOOTER);
  }

  /** Changes a field of the next descriptor, in all three blocks. */
  public Parity lie(String field, LongUnaryOperator change) {
    lies.add("descriptor." + field, change);
    return this;
  }

  /** Changes the next parity shards before their checksums are taken. */
  public Parity editShards(UnaryOperator<byte[]> edit) {
    lies.addEdit("shards", edit);
    return this;
  }

  /** Writes the parity of the next bytes that have none. */
  public Parity group(int length, int shardSize, int parityShards, int stripes) {
    return group(length, shardSize, parityShards, stripes, false);
  }

  /** Writes the parity of all that is left, and the closing. */
  public byte[] close(int shardSize, int parityShards, int stripes) {
    group(blocks.size() - covered, shardSize, parityShards, stripes, true);
    long offset = blocks.write("contents", contents).offset();
    byte[] hash = Blocks.sha256(Arrays.copyOfRange(blocks.toBytes(), hashStart, blocks.size()));
    Fields footer = new Fields(lies, "footer").fixed("contents_offset", 8, offset);
    blocks.write("footer", footer.bytes("sha256", hash).bytes("end", Blocks.SIGNATURE).toBytes());
    return toBytes();
  }

  public byte[] toBytes() {
    lies.requireAllTold();
    return blocks.toBytes();
  }

  private Parity group(int length, int shardSize, int parityShards, int stripes, boolean closes) {
    int dataBytes = (length + shardSize - 1) / shardSize * shardSize;
    byte[] shards = new byte[dataBytes + parityShards * shardSize];
    System.arraycopy(blocks.toBytes(), covered, shards, 0, length);
    for (int word = 0; word < stripes * shardSize; word += Long.BYTES) {
      encode(words(shards), word, stripes * shardSize, dataBytes);
    }
    byte[] parity = lies.apply("shards", Arrays.copyOfRange(shards, dataBytes, shards.length));
    System.arraycopy(parity, 0, shards, dataBytes, parity.length);
    Fields checksums = new Fields(lies, "checksums");
    for (int at = 0; at < shards.length; at += shardSize) {
      checksums.fixed("crc", 4, ValueBytes.crc32c(Arrays.copyOfRange(shards, at, at + shardSize)));
    }
    Fields descriptor =
        new Fields(lies, "descriptor")
            .fixed("offset", 8, blocks.size())
            .fixed("start", 8, covered)
            .fixed("length", 4, length)
            .fixed("shard_size", 4, shardSize)
            .fixed("parity_shards", 4, parityShards)
            .fixed("stripes", 4, stripes)
            .fixed("share", 4, SHARE)
            .fixed("contents_offset", 8, closes ? contentsOffset : 0)
            .fixed("hash_start", 8, closes ? hashStart : 0);
    byte[] head = descriptor.fixed("crc", 4, ValueBytes.crc32c(descriptor.toBytes())).toBytes();
    write(17, head, checksums.toBytes());
    write(18, head, parity);
    write(17, head, checksums.toBytes());
    covered += length;
    return this;
  }

  private void write(int kind, byte[]... parts) {
    Fields payload = new Fields(lies, "payload");
    Arrays.stream(parts).forEach(part -> payload.bytes("part", part));
    blocks.write("parity", kind, 1, 0, payload.toBytes(), payload.toBytes().length);
  }

  /** Makes one codeword a multiple of (z + 1)(z + x)(z + x^2)..., by filling in the remainder. */
  private static void encode(ByteBuffer shards, int first, int stride, int dataBytes) {
    long[] word = new long[(shards.limit() - first + stride - 1) / stride];
    Arrays.setAll(word, i -> shards.getLong(first + i * stride));
    int data = (dataBytes - first + stride - 1) / stride;
    long[] divisor = new long[word.length - data + 1];
    divisor[0] = 1;
    long root = 1;
    for (int degree = 1; degree < divisor.length; degree++, root = multiply(root, 2)) {
      for (int i = degree; i > 0; i--) {
        divisor[i] ^= multiply(divisor[i - 1], root);
      }
    }
    for (int i = 0; i < data; i++) {
      for (int j = 1; j < divisor.length; j++) {
        word[i + j] ^= multiply(word[i], divisor[j]);
      }
    }
    for (int i = data; i < word.length; i++) {
      shards.putLong(first + i * stride, word[i]);
    }
  }

  private static long multiply(long a, long b) {
    long product = 0;
    for (int bit = 63; bit >= 0; bit--) {
      product = (product << 1) ^ (product < 0 ? 0x1B : 0) ^ ((b >>> bit & 1) == 1 ? a : 0);
    }
    return product;
  }

  private static ByteBuffer words(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
