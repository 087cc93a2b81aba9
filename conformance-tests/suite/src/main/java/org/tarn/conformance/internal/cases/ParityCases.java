package org.tarn.conformance.internal.cases;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.tarn.conformance.internal.dump.ErrorClass;
import org.tarn.conformance.internal.writer.ArchiveBuilder;
import org.tarn.conformance.internal.writer.Parity;

/** Archives with parity: whole, with parity that does not serve, and with damage to repair. */
final class ParityCases extends Cases {
  private static final int FIRST_GROUP = 1000;
  private static final int SHARD = 64;

  ParityCases() {
    super(900);
  }

  @Override
  void define() {
    section("parity.md#example");
    valid(
        "parity-example",
        archive().metadata("{}").editFile(f -> Parity.after(f).group(f.length, 8, 4, 2).toBytes()));
    section("parity.md#blocks");
    valid("two-groups", plain().editFile(ParityCases::twoGroups));
    valid("parity-after-a-closing", plain().editFile(f -> Parity.afterClosing(f).close(8, 32, 1)));
    ignored();
    corrupt(
            "parity.shards",
            "wrong-parity-shard",
            plain()
                .editFile(
                    f -> Parity.beforeClosing(f).editShards(Sample.flip(5)).close(SHARD, 4, 2)))
        .onlyForVerifiers();
    repairs();
  }

  private void ignored() {
    section("parity.md#descriptor");
    lying("parity-for-another-offset", "offset", 8);
    lying("parity-of-other-bytes", "start", 0);
    lying("parity-of-bytes-after-it", "start", 1L << 40);
    lying("parity-without-stripes", "stripes", 0);
    lying("parity-with-an-odd-shard-size", "shard_size", 63);
    lying("parity-with-a-huge-length", "length", 0xFFFFFFFFL);
    valid("parity-block-without-a-descriptor", Sample.sets(1).block(17, 1, new byte[3]).close())
        .rule("parity.ignored");
  }

  /** Gives the second group a field with which it does not serve. */
  private void lying(String name, String field, long value) {
    UnaryOperator<byte[]> edit =
        file ->
            Parity.beforeClosing(file)
                .group(500, SHARD, 2, 1)
                .lie(field, honest -> value)
                .close(SHARD, 4, 2);
    valid(name, plain().editFile(edit)).rule("parity.ignored");
  }

  private void repairs() {
    section("parity.md#repair");
    repairable("signature", ErrorClass.NOT_TARN, file -> erase(file, 0, 100));
    repairable("bit", ErrorClass.CORRUPT, Sample.flip(700));
    repairable("longest-burst", ErrorClass.CORRUPT, file -> erase(file, 4 * SHARD, 7 * SHARD));
    repairable("seam", ErrorClass.CORRUPT, file -> erase(file, FIRST_GROUP - 150, 300));
    repairable("data-and-checksums", ErrorClass.CORRUPT, f -> erase(f, lastParity(f) - 100, 400));
    repairable(
        "data-and-both-checksum-blocks",
        ErrorClass.CORRUPT,
        f -> erase(erase(erase(f, 1100, 9), lastParity(f) + 100, 9), contents(f) - 9, 9));
    repairable("closing", ErrorClass.CORRUPT, f -> erase(f, contents(f) - 400, f.length));
    repairable("cut", ErrorClass.TRUNCATED, f -> Arrays.copyOf(f, contents(f) - 400));
    damaged("too-long-a-burst", ErrorClass.CORRUPT, file -> erase(file, 2 * SHARD, 10 * SHARD));
  }

  private void repairable(String name, String error, UnaryOperator<byte[]> damage) {
    damaged("repairable-" + name, error, damage);
  }

  private void damaged(String name, String error, UnaryOperator<byte[]> damage) {
    valid(name, plain().editFile(file -> damage.apply(twoGroups(file))))
        .rule("parity.repair")
        .error(error)
        .onlyForVerifiers();
  }

  private static ArchiveBuilder plain() {
    return Sample.sets(4).attach("note", Sample.text("a note")).close();
  }

  /** The second group covers the first one's parity. Stripes differ in length and in parity. */
  private static byte[] twoGroups(byte[] file) {
    return Parity.beforeClosing(file).group(FIRST_GROUP, SHARD, 7, 3).close(SHARD, 9, 2);
  }

  private static int contents(byte[] file) {
    return (int) ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getLong(file.length - 48);
  }

  /** Returns the offset of the last group's parity, which follows the bytes that it covers. */
  private static int lastParity(byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    int header = contents(file) - 32;
    while (bytes.getInt(header) != 0x9C6274F3) {
      header--;
    }
    return (int) bytes.getLong(header + 32);
  }

  private static byte[] erase(byte[] file, int start, int length) {
    Arrays.fill(file, start, Math.min(file.length, start + length), (byte) 0xEE);
    return file;
  }
}
