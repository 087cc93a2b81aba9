package org.tarn.cli.internal.pack;

import java.io.IOException;
import java.util.Optional;
import org.tarn.TarnReader;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata.Loss;
import org.tarn.data.Topology;

/** Tells whether appending a file to an archive would complete it, and not mix two runs. */
public final class Prefix {
  private Prefix() {}

  /** Returns whether the frames of an archive are the first of a job's only input. */
  public static boolean isOf(TarnReader archive, PackJob job) throws IOException {
    ChannelFilter channels = new ChannelFilter(job.channels());
    boolean isRounded = !archive.metadata().losses().stream().allMatch(Loss::isDrop);
    try (Inputs inputs = Inputs.of(job, Optional.empty());
        Part part = inputs.next();
        FrameSource stored = archive.frames();
        HeldFrames rounded = new HeldFrames(archive)) {
      Optional<Topology> topology =
          MoleculeSystem.choose(job.topology(), Optional.empty(), part).topology();
      AtomFilter atoms = new AtomFilter(job.edits().atoms(), topology);
      Frame given = part.frame();
      Frame held = new Frame();
      boolean more = part.hasFrames();
      for (long ordinal = 0; ordinal < archive.frameCount(); ordinal++) {
        if (!more) {
          return false;
        }
        channels.apply(given);
        atoms.apply(given);
        boolean isSame =
            isRounded
                ? rounded.find(given, true, true).map(HeldFrames.Found::ordinal).orElse(-1L)
                    == ordinal
                : stored.next(held) && FrameDigest.of(given).equals(FrameDigest.of(held));
        if (!isSame) {
          return false;
        }
        more = part.trajectory().next(given);
      }
      return true;
    }
  }
}
