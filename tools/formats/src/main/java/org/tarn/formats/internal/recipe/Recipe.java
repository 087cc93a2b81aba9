package org.tarn.formats.internal.recipe;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.tarn.TarnReader;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.PayloadReader;
import org.tarn.data.FrameRange;
import org.tarn.data.RecipeBlock;

/**
 * A recipe in an open archive.
 *
 * @param sections where its sections are, or none if there is an obstacle
 * @param obstacle why it cannot be run, or empty
 */
public record Recipe(SourceRecord source, List<Place> sections, String obstacle) {
  /**
   * A section that is not loaded.
   *
   * @param program the block with its program: its own, or an earlier one
   * @param firstFrame the ordinal of its first frame, or -1
   */
  public record Place(RecipeBlock.Stored block, RecipeBlock.Stored program, long firstFrame) {
    /** Returns the section with its program. */
    public Section load(RecipeBlock own) throws IOException {
      Section section = parse(own);
      return section.isShared() ? section.withStored(parse(program.read()).stored()) : section;
    }

    private static Section parse(RecipeBlock block) throws DamagedPayloadException {
      PayloadReader in = new PayloadReader(block.data());
      in.u8();
      return Section.read(in);
    }
  }

  public boolean isWhole() {
    return obstacle.isEmpty();
  }

  /** Returns whether its record has no obstacle, but its sections are not all there. */
  public boolean isBroken() {
    return !isWhole() && source.obstacle().isEmpty();
  }

  /** Returns the frames that it uses. */
  public List<FrameRange> frames() throws IOException {
    List<FrameRange> frames = new ArrayList<>();
    for (Place place : sections) {
      for (FrameRange range : place.block().read().frames()) {
        ProgramWriter.addRange(frames, range.start(), range.end());
      }
    }
    return frames;
  }

  /** Writes the source's bytes. The caller checks them. */
  public void run(TarnReader archive, OutputStream sink) throws IOException {
    Output out = new Output(sink);
    ProgramRunner runner = new ProgramRunner(out);
    try (ListedFrames frames = new ListedFrames(archive)) {
      for (Place place : sections) {
        RecipeBlock block = place.block().read();
        frames.list(block.frames());
        runner.run(place.load(block).program(), frames);
      }
    }
    out.finish();
  }
}
