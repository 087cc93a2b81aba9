package org.tarn.internal.parity;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Footer;
import org.tarn.internal.layout.ParityGroup;
import org.tarn.internal.layout.ParityGroup.Shape;
import org.tarn.internal.read.BlockChain;
import org.tarn.internal.read.BlockInput;
import org.tarn.internal.read.Bytes;
import org.tarn.io.ByteSource;
import org.tarn.util.Sha256;

/**
 * A damaged archive as its parity says that it was. A byte of an intact block is never changed, and
 * nothing here vouches for the result: whoever reads it checks the blocks.
 *
 * <p>It has two layers. The lower repairs the bytes of groups. The upper computes again what no
 * group covers: the last parity blocks from the lower layer, and the closing after them.
 */
public final class RepairedSource {
  private final PatchedSource data;
  private final PatchedSource whole;

  public RepairedSource(ByteSource source, ParityMap parity, Ranges damage) throws IOException {
    ByteSource damaged = new ZeroExtended(source);
    // A group's parity mostly lies in a later group, which can repair it before it is used.
    data = repairGroups(damaged, repairGroups(damaged, damaged, parity, damage), parity, damage);
    Ranges covered = new Ranges();
    parity.groups().forEach(group -> covered.add(group.shape().start(), group.shape().end()));
    // A killed writer may not have written all that its descriptor announces. What was written
    // there
    // instead is covered, or belongs to a later group and so is applied later.
    whole = new PatchedSource(data, damage.without(covered));
    for (ParityGroup group : parity.groups()) {
      whole.add(group.offset(), group.end(), () -> parityBlocks(group));
      if (group.precedesClosing()) {
        addClosing(group, group.equals(parity.closingGroup()));
      }
    }
  }

  private static PatchedSource repairGroups(
      ByteSource damaged, ByteSource parityBytes, ParityMap parity, Ranges damage)
      throws IOException {
    PatchedSource repaired = new PatchedSource(damaged, damage);
    Slabs slabs = new Slabs();
    Ranges covered = new Ranges();
    for (ParityGroup group : parity.groups()) {
      Shape shape = group.shape();
      // An earlier group may be stale, and must not change a shard that this one knows to be right.
      boolean overrules = covered.touches(shape.start(), shape.end());
      covered.add(shape.start(), shape.end());
      repaired.add(
          shape.start(),
          shape.end(),
          () -> {
            GroupRepair repair =
                new GroupRepair(group, Shards.load(shape, damaged, slabs), parityBytes, damage);
            List<Patch> patches = overrules ? repair.confirm() : new ArrayList<>();
            patches.addAll(repair.run());
            return patches;
          });
    }
    return repaired;
  }

  private List<Patch> parityBlocks(ParityGroup group) throws IOException {
    byte[] parity = Shards.load(group.shape(), data, new Slabs()).computeParity();
    return List.of(new Patch(group.offset(), group.blocks(parity)));
  }

  private void addClosing(ParityGroup group, boolean endsTheFile) throws IOException {
    Block spare = spareContents(group);
    if (spare == null) {
      return;
    }
    BlockHeader contents =
        BlockHeader.of(BlockKind.CONTENTS.code(), 0, group.end(), spare.payload());
    long end = contents.end() + Footer.BLOCK_LENGTH;
    if (endsTheFile) {
      whole.extendTo(end);
    }
    if (end <= whole.size() && whole.mayChange(group.end(), end)) {
      // At once, because its hash may need an earlier closing, and that one an earlier still.
      List<Patch> closing = List.of(closing(group, contents, spare));
      whole.add(group.end(), end, () -> closing);
    }
  }

  private @Nullable Block spareContents(ParityGroup group) throws IOException {
    BlockInput input = new BlockInput(Bytes.of(data));
    return BlockChain.intact(input, BlockChain.headerAt(input, group.contentsOffset()));
  }

  private Patch closing(ParityGroup group, BlockHeader contents, Block spare) throws IOException {
    MessageDigest digest = Sha256.newDigest();
    new BlockInput(Bytes.of(whole)).forEachChunk(group.hashStart(), group.end(), digest::update);
    digest.update(contents.toBytes());
    digest.update(spare.payload());
    ByteBuffer footer = Footer.payload(contents.offset(), digest.digest());
    ByteBuffer bytes =
        ByteBuffer.allocate(BlockHeader.LENGTH + contents.storedLength() + Footer.BLOCK_LENGTH);
    bytes.put(contents.toBytes()).put(spare.payload());
    bytes.put(BlockHeader.of(BlockKind.FOOTER.code(), 0, contents.end(), footer).toBytes());
    return new Patch(group.end(), bytes.put(footer).array());
  }

  /** Returns the bytes, which are more than the damaged file's if its end was cut off. */
  public ByteSource bytes() {
    return whole;
  }

  /** Returns how many bytes were changed or added, of those read so far. */
  public long repairedBytes() {
    return data.changedBytes() + whole.changedBytes();
  }
}
