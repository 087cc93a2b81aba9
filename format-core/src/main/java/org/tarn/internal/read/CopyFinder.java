package org.tarn.internal.read;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.ModelReference;
import org.tarn.internal.layout.StoredModel;
import org.tarn.io.CorruptException;

/**
 * Finds the second copy of a damaged model, metadata or topology, as spec/second-copies.md says.
 * Each method is given the fault that was met, and throws it if no copy can stand in. Thread-safe.
 */
public final class CopyFinder {
  /** From this size on, the last metadata is stored twice. */
  private static final long FILE_WITH_COPIES = 1_000_000;

  /** Parity can make a file that long which has no copies. Its metadata ends before this offset. */
  private static final long END_OF_A_COPY = 900 << 10;

  private static final int BETWEEN_COPIES = 4096;

  private final BlockInput input;
  private final @Nullable Consumer<String> warnings;
  private final Set<Long> reported = new HashSet<>();
  private final List<Gap> gaps = new ArrayList<>();
  private @Nullable List<BlockHeader> chain;

  /** Bytes between two blocks of the chain. */
  private record Gap(long start, long length) {}

  /** Reads a topology from its first piece. */
  interface TopologyReader {
    void read(long offset) throws IOException;
  }

  /** Creates a finder that warns of each copy that it uses, or uses none if nobody listens. */
  CopyFinder(BlockInput input, @Nullable Consumer<String> warnings) {
    this.input = input;
    this.warnings = warnings;
  }

  /** Returns whether the document of a damaged metadata block survives in a copy. */
  public static boolean hasCopyOfMetadata(BlockInput input, Extent damaged) throws IOException {
    try {
      CorruptException fault = new CorruptException(input.name(), damaged.offset(), "damaged");
      if (!input.reaches(damaged.end())) {
        return false;
      }
      new CopyFinder(input, warning -> {}).metadata(damaged, fault);
      return true;
    } catch (CorruptException none) {
      return false;
    }
  }

  synchronized Block model(ModelReference wanted, CorruptException fault) throws IOException {
    for (BlockHeader header : candidates(BlockKind.MODEL, fault)) {
      if (header.storedLength() == wanted.extent().storedLength()) {
        Block copy = BlockChain.intact(input, header);
        if (copy != null && StoredModel.read(copy).id() == wanted.id()) {
          return use(header, fault);
        }
      }
    }
    throw fault;
  }

  synchronized Block metadata(Extent damaged, CorruptException fault) throws IOException {
    BlockHeader previous = null;
    for (BlockHeader header : candidates(BlockKind.METADATA, fault)) {
      previous = header.offset() < damaged.offset() ? header : previous;
    }
    if (previous == null
        || previous.storedLength() != damaged.storedLength()
        || BlockChain.intact(input, previous) == null
        || !heldTheSame(damaged, previous)) {
      throw fault;
    }
    return use(previous, fault);
  }

  /** Tells a copy from an older document of the same length. */
  private boolean heldTheSame(Extent damaged, BlockHeader candidate) throws IOException {
    int crc = candidate.payloadCrc();
    ByteBuffer bytes = input.fetch(List.of(damaged)).get(0).bytes();
    if (BlockHeader.fields(bytes, 0).payloadCrc() == crc) {
      return true;
    }
    return BlockChain.headerAt(input, damaged.offset()) == null
        && (mustBeTheCopy(candidate, damaged)
            || BlockHeader.crc(bytes.slice(BlockHeader.LENGTH, damaged.storedLength())) == crc);
  }

  /** Returns whether a block was stored twice, and no gap after the candidate can hide its twin. */
  private boolean mustBeTheCopy(BlockHeader candidate, Extent damaged) throws IOException {
    long length = damaged.end() - damaged.offset();
    long latest = damaged.offset() - BETWEEN_COPIES - length;
    return input.reaches(FILE_WITH_COPIES)
        && damaged.end() >= END_OF_A_COPY
        && gaps.stream()
            .filter(gap -> gap.start() >= candidate.end() && gap.start() <= latest)
            .allMatch(gap -> gap.length() < length);
  }

  synchronized void topology(TopologyReader reader, CorruptException fault) throws IOException {
    for (BlockHeader header : candidates(BlockKind.TOPOLOGY, fault)) {
      try {
        reader.read(header.offset());
        use(header, fault);
        return;
      } catch (CorruptException e) {
        // This is no first piece, or its topology is damaged too.
      }
    }
    throw fault;
  }

  private List<BlockHeader> candidates(BlockKind kind, CorruptException fault) throws IOException {
    if (warnings == null
        || BlockChain.intact(input, BlockChain.headerAt(input, fault.offset())) != null) {
      throw fault;
    }
    if (chain == null) {
      List<BlockHeader> found = new ArrayList<>();
      BlockChain blocks = new BlockChain(input);
      long expected = blocks.position();
      for (BlockHeader header; (header = blocks.nextOutsideSets()) != null; ) {
        if (header.offset() > expected) {
          gaps.add(new Gap(expected, header.offset() - expected));
        }
        expected = blocks.position();
        switch (header.kind()) {
          case METADATA, TOPOLOGY, MODEL -> found.add(header);
          default -> {}
        }
      }
      chain = found;
    }
    return chain.stream().filter(header -> header.kind() == kind).toList();
  }

  private Block use(BlockHeader copy, CorruptException fault) throws IOException {
    Block block = input.block(Extent.of(copy), copy.kind());
    if (warnings != null && reported.add(fault.offset())) {
      warnings.accept(
          fault.getMessage()
              + "; the second copy of the "
              + copy.kind()
              + " is read instead, and the archive should be recovered");
    }
    return block;
  }
}
