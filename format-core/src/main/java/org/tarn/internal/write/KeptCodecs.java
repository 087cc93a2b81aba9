package org.tarn.internal.write;

import java.io.IOException;
import java.util.SortedSet;
import java.util.TreeSet;
import org.tarn.codec.Profile;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.Piece;
import org.tarn.internal.read.OpenArchive;
import org.tarn.internal.read.UnitWalker;
import org.tarn.io.CorruptException;

/** Finds the codecs of frames that are continued or copied, which the writer does not choose. */
final class KeptCodecs implements UnitWalker.Visitor {
  private final SortedSet<Integer> ids = new TreeSet<>();

  private KeptCodecs() {}

  static void warnIfOutsideProfile(OpenArchive archive, Choices choices) throws IOException {
    Profile limit = choices.profile();
    if (limit == null) {
      return;
    }
    KeptCodecs found = new KeptCodecs();
    try {
      new UnitWalker(archive.input()).visitUpTo(archive.directory().committed(), found);
    } catch (CorruptException e) {
      choices
          .warnings()
          .accept(e.getMessage() + "; the profile of the frames after that is unknown");
    }
    if (!found.ids.isEmpty() && !limit.has(found.ids.last())) {
      String needed =
          Profile.of(found.ids.last()).map(own -> "the " + own + " profile").orElse("a plugin");
      choices
          .warnings()
          .accept(
              archive.input().name()
                  + " has frames that need "
                  + needed
                  + " and stay as they are, so a reader of the "
                  + limit
                  + " profile cannot read them; pack the archive again with that profile");
    }
  }

  @Override
  public void frameSet(FrameSet set) {
    set.tiles().forEach(tile -> ids.add(tile.codec()));
  }

  @Override
  public void piece(Piece piece, long offset) {}

  @Override
  public void single(BlockHeader header) {}
}
