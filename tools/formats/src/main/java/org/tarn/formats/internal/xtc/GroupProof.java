package org.tarn.formats.internal.xtc;

import java.util.Arrays;

/**
 * Finds out whether {@link GroupEncoder} gives back the payload that some points were decoded from,
 * at less cost than encoding them.
 *
 * <p>A triple and its bits determine each other, as long as nothing overflowed in decoding, and the
 * survey shows that: every point lies within the extent. So only the choices remain. The encoder
 * makes them as it would, and each group's header is compared with the payload's. While those
 * agree, both have the same group at the same place with the same level, and so the same triples.
 */
final class GroupProof implements GroupEncoder.Groups {
  private final byte[] payload;
  private final long end;
  private final int anchorBits;
  private long position;
  private long differences;

  private GroupProof(byte[] payload, int length, Extent extent) {
    this.payload = payload;
    end = 8L * length;
    anchorBits = extent.bits;
  }

  /** Takes what {@link GroupDecoder} was given and what it made of it, if it found no damage. */
  static boolean encodesTo(
      int[] points, Extent extent, int firstLevel, byte[] payload, int length) {
    GroupEncoder.Layout layout = GroupEncoder.survey(points);
    if (layout == null
        || layout.firstLevel() != firstLevel
        || !Arrays.equals(layout.extent().min, extent.min)
        || !Arrays.equals(layout.extent().max, extent.max)) {
      return false;
    }
    GroupProof proof = new GroupProof(payload, length, extent);
    GroupEncoder.choose(points, firstLevel, proof);
    int unusedBits = (int) (proof.end - proof.position);
    return proof.differences == 0
        && unusedBits >= 0
        && unusedBits < Byte.SIZE
        && (payload[length - 1] & ((1 << unusedBits) - 1)) == 0;
  }

  @Override
  public void add(int anchor, int header, int headerBits, int[] offsets, int count, int level) {
    // After a difference the position means nothing, and has only to stay within the array.
    long at = Math.min(position, end) + anchorBits;
    differences |= Bits.field(payload, at, headerBits) ^ header;
    position = at + headerBits + (long) level * ((count * 43) >> 7); // count / 3
  }
}
