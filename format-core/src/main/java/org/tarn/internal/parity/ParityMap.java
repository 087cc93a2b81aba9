package org.tarn.internal.parity;

import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.ParityBlocks;
import org.tarn.internal.layout.ParityGroup;
import org.tarn.internal.read.BlockChain;
import org.tarn.internal.read.BlockInput;

/** The parity of a file that may be damaged, as its headers and descriptors tell it. */
public final class ParityMap {
  private final long size;
  private final Set<ParityGroup> groups = new LinkedHashSet<>();
  private final Set<ParityGroup> complete = new LinkedHashSet<>();
  private @Nullable ParityGroup last;
  private int share;
  private long parityBytes;

  private ParityMap(long size) {
    this.size = size;
  }

  /** Finds the parity in the first {@code size} bytes of a file. */
  public static ParityMap of(BlockInput input, long size) throws IOException {
    ParityMap map = new ParityMap(size);
    BlockChain chain = new BlockChain(input);
    for (BlockHeader header;
        (header = chain.nextOutsideSets()) != null && header.offset() < size; ) {
      map.note(input, header);
    }
    return map;
  }

  /** Finds the parity likewise, without the {@linkplain StaleGroups stale} groups. */
  public static ParityMap ofServing(BlockInput input, long size) throws IOException {
    ParityMap map = of(input, size);
    new StaleGroups(input, map).discard();
    return map;
  }

  private void note(BlockInput input, BlockHeader header) throws IOException {
    int kind = header.kindCode();
    parityBytes += ParityBlocks.includes(header) ? header.end() - header.offset() : 0;
    if (last != null && header.offset() >= last.end() && !closes(last, header)) {
      last = null;
    }
    if (kind == ParityBlocks.CHECKSUMS || kind == ParityBlocks.SHARDS) {
      long payload = header.offset() + BlockHeader.LENGTH;
      noteGroup(header, ParityGroup.read(header, input.readUpTo(payload, ParityGroup.LENGTH)));
    } else if (last != null && header.offset() < last.end()) {
      // A writer was killed between the group's blocks, and another went on from there.
      last = null;
    }
    if (kind == ParityBlocks.PLAN) {
      Block plan = BlockChain.intact(input, header);
      int planned = plan == null ? 0 : ParityBlocks.shareOf(plan);
      share = planned == 0 ? share : planned;
    }
  }

  private void noteGroup(BlockHeader header, @Nullable ParityGroup group) {
    if (group != null) {
      groups.add(group);
      last = group;
      share = group.shape().share();
      if (Extent.of(header).equals(group.lastBlock()) && group.end() <= size) {
        complete.add(group);
      }
    }
  }

  private static boolean closes(ParityGroup group, BlockHeader header) {
    return group.precedesClosing()
        && (header.kind() == BlockKind.FOOTER
            || (header.kind() == BlockKind.CONTENTS && header.offset() == group.end()));
  }

  /** Returns the share of parity that was last asked for, in millionths; 0 if none ever was. */
  public int share() {
    return share;
  }

  /** Returns the bytes of all parity blocks, whether or not they serve. */
  public long parityBytes() {
    return parityBytes;
  }

  public boolean hasGroups() {
    return !groups.isEmpty();
  }

  /** Returns the groups of which any block lies where it was written. */
  Collection<ParityGroup> groups() {
    return groups;
  }

  /** Returns the groups whose last block was written too. */
  List<ParityGroup> completeGroups() {
    return List.copyOf(complete);
  }

  /** Returns the group after which the file has, or had, nothing but its closing. */
  @Nullable ParityGroup closingGroup() {
    return last != null && last.precedesClosing() ? last : null;
  }

  /** Forgets a group that describes other bytes than the file's. */
  void discard(ParityGroup stale) {
    groups.remove(stale);
    complete.remove(stale);
  }

  /** Returns the first byte that is neither in a group with this much parity, nor its parity. */
  public long coveredUpTo(int leastShare) {
    Ranges covered = new Ranges();
    for (ParityGroup group : complete) {
      if (group.shape().share() >= leastShare) {
        covered.add(group.shape().start(), group.shape().end());
        covered.add(group.offset(), group.end());
      }
    }
    return covered.firstOutside();
  }

  /** Returns the bytes from there on, not counting a last closing that can be recomputed. */
  public long unprotectedBytes(int leastShare) {
    long covered = coveredUpTo(leastShare);
    ParityGroup closing = closingGroup();
    return closing != null && closing.end() == covered ? 0 : size - covered;
  }
}
