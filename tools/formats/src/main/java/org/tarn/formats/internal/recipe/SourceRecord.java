package org.tarn.formats.internal.recipe;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.PayloadWriter;
import org.tarn.util.Sha256;

/**
 * What ends a recipe, or says why a source has none.
 *
 * @param sha256 the hash of the file as it was stored
 * @param unwrappedSha256 the hash of its content, if that was wrapped in gzip or the like
 * @param isStreamCut whether that wrapping was cut, or followed by bytes that are not its own
 * @param size the bytes in that content
 * @param replaces the hash of an earlier state of the same file
 * @param seal what {@link Section#addTo} makes of its sections, which tells them from another's
 * @param obstacle why there is no recipe, or empty
 */
public record SourceRecord(
    String name,
    String format,
    String sha256,
    @Nullable String unwrappedSha256,
    boolean isStreamCut,
    long size,
    @Nullable Instant modified,
    @Nullable String replaces,
    int sections,
    @Nullable Integer seal,
    String obstacle) {
  static final int TYPE = 1;

  private static final int WRAPPED = 1;
  private static final int DATED = 2;
  private static final int REPLACING = 4;
  private static final int SEALED = 8;
  private static final int STREAM_CUT = 16;

  /** The year 9999 ends after this many seconds. */
  private static final long LAST_SECOND = 253_402_300_799L;

  /** Reads what follows the type. Bytes after the last field are for later versions. */
  static SourceRecord read(PayloadReader in) throws DamagedPayloadException {
    String name = Texts.read(in);
    String format = Texts.read(in);
    String sha256 = Section.readHex(in, Sha256.BYTES);
    long size = in.varint();
    if (size < 0) {
      throw new DamagedPayloadException("a source has 2^63 bytes or more");
    }
    int sections = in.varint("a count of sections", 0, Integer.MAX_VALUE);
    String obstacle = Texts.read(in);
    int flags = in.u8();
    String unwrapped = (flags & WRAPPED) == 0 ? null : Section.readHex(in, Sha256.BYTES);
    Instant modified = (flags & DATED) == 0 ? null : readTime(in);
    String replaces = (flags & REPLACING) == 0 ? null : Section.readHex(in, Sha256.BYTES);
    Integer seal = (flags & SEALED) == 0 ? null : in.i32();
    boolean cut = (flags & STREAM_CUT) != 0;
    return new SourceRecord(
        name, format, sha256, unwrapped, cut, size, modified, replaces, sections, seal, obstacle);
  }

  private static @Nullable Instant readTime(PayloadReader in) throws DamagedPayloadException {
    long seconds = in.svarint();
    int nanoseconds = in.varint("a count of nanoseconds", 0, 999_999_999);
    return seconds < -LAST_SECOND || seconds > LAST_SECOND
        ? null
        : Instant.ofEpochSecond(seconds, nanoseconds);
  }

  ByteBuffer data() {
    HexFormat hex = HexFormat.of();
    PayloadWriter out = new PayloadWriter().u8(TYPE);
    Texts.write(Texts.write(out, name), format).bytes(hex.parseHex(sha256));
    Texts.write(out.varint(size).varint(sections), obstacle);
    out.u8(
        (unwrappedSha256 == null ? 0 : WRAPPED)
            | (modified == null ? 0 : DATED)
            | (replaces == null ? 0 : REPLACING)
            | (seal == null ? 0 : SEALED)
            | (isStreamCut ? STREAM_CUT : 0));
    if (unwrappedSha256 != null) {
      out.bytes(hex.parseHex(unwrappedSha256));
    }
    if (modified != null) {
      out.svarint(modified.getEpochSecond()).varint(modified.getNano());
    }
    if (replaces != null) {
      out.bytes(hex.parseHex(replaces));
    }
    if (seal != null) {
      out.i32(seal);
    }
    return ByteBuffer.wrap(out.toByteArray());
  }

  /** Returns the hash of the bytes that the recipe gives. */
  public String restoredSha256() {
    return unwrappedSha256 == null ? sha256 : unwrappedSha256;
  }

  public boolean isFile(String otherName, @Nullable String otherSha256) {
    return name.equals(otherName) && sha256.equals(otherSha256);
  }

  public SourceRecord withObstacle(String reason) {
    return new SourceRecord(
        name, format, sha256, unwrappedSha256, isStreamCut, size, modified, null, 0, null, reason);
  }

  SourceRecord completed(@Nullable String earlier, int ownSeal) {
    return new SourceRecord(
        name,
        format,
        sha256,
        unwrappedSha256,
        isStreamCut,
        size,
        modified,
        earlier,
        sections,
        ownSeal,
        obstacle);
  }
}
