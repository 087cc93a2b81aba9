package org.tarn.formats.internal.recipe;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.data.FrameRange;
import org.tarn.data.RecipeBlock;

/**
 * Writes one recipe after another to an archive, and nothing that the archive already has: an
 * append that finds no news changes no byte.
 */
public final class RecipeStore implements ProgramWriter.Sink {
  private static final long MOST_HELD_BYTES = 1 << 22;

  private final TarnWriter writer;
  private final List<Recipe> earlier;
  private final Set<String> earlierPrograms;
  private final Map<List<String>, Boolean> wholeByFile = new HashMap<>();
  private final List<RecipeBlock> held = new ArrayList<>();
  private final List<FrameRange> frames = new ArrayList<>();
  private final CRC32C seal = new CRC32C();
  private final long framesAtStart;
  private long heldBytes;

  public RecipeStore(TarnWriter writer, Optional<TarnReader> continued) throws IOException {
    this.writer = writer;
    framesAtStart = writer.frameCount();
    RecipeIndex index = continued.isPresent() ? new RecipeIndex(continued.get()) : null;
    earlier = index == null ? List.of() : index.recipes();
    earlierPrograms = index == null ? Set.of() : index.programIds();
    earlier.forEach(recipe -> wholeByFile.put(key(recipe.source()), recipe.isWhole()));
  }

  private static List<String> key(SourceRecord source) {
    return List.of(source.name(), source.sha256());
  }

  @Override
  public void accept(Section section, List<FrameRange> ranges) throws IOException {
    section.addTo(seal);
    boolean known = earlierPrograms.contains(section.id());
    ByteBuffer data = (known ? section.withStored(ByteBuffer.allocate(0)) : section).data();
    held.add(new RecipeBlock(ranges, data));
    heldBytes += data.remaining() + 32L * (1 + ranges.size());
    boolean usesFreshFrames = false;
    for (FrameRange range : ranges) {
      usesFreshFrames |= range.end() > framesAtStart;
      if (!earlier.isEmpty()) {
        ProgramWriter.addRange(frames, range.start(), range.end());
      }
    }
    if (usesFreshFrames || heldBytes > MOST_HELD_BYTES) {
      release();
    }
  }

  private void release() throws IOException {
    for (RecipeBlock block : held) {
      writer.addRecipe(block);
    }
    held.clear();
    heldBytes = 0;
  }

  /** Ends the recipe. */
  public void finish(SourceRecord source) throws IOException {
    boolean whole = source.obstacle().isEmpty();
    Boolean wasWhole = wholeByFile.get(key(source));
    if (wasWhole == null || (whole && !wasWhole)) {
      if (whole) {
        release();
      }
      SourceRecord last = whole ? source.completed(pastOf(source), (int) seal.getValue()) : source;
      writer.addRecipe(new RecipeBlock(List.of(), last.data()));
      wholeByFile.put(key(source), whole);
    }
    discard();
  }

  /** Forgets the recipe. Sections that are already written are then without meaning. */
  public void discard() {
    held.clear();
    heldBytes = 0;
    frames.clear();
    seal.reset();
  }

  /**
   * A file has grown if one of its name gave its first frames before this append, and it has more
   * frames or more bytes than that. Returns the hash of that file.
   */
  private @Nullable String pastOf(SourceRecord source) throws IOException {
    for (int i = earlier.size() - 1; i >= 0 && source.replaces() == null; i--) {
      Recipe past = earlier.get(i);
      if (past.isWhole()
          && past.source().name().equals(source.name())
          && startsWith(past.frames())
          && (source.size() > past.source().size() || !frames.equals(past.frames()))) {
        return past.source().sha256();
      }
    }
    return source.replaces();
  }

  private boolean startsWith(List<FrameRange> first) {
    int last = first.size() - 1;
    return last >= 0
        && last < frames.size()
        && first.subList(0, last).equals(frames.subList(0, last))
        && first.get(last).start() == frames.get(last).start()
        && first.get(last).end() <= frames.get(last).end();
  }
}
