package org.tarn.formats;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Frame;
import org.tarn.data.Metadata;
import org.tarn.formats.internal.recipe.ProgramWriter;
import org.tarn.formats.internal.recipe.RecipeStore;
import org.tarn.formats.internal.recipe.SourceRecord;
import org.tarn.formats.internal.recipe.infer.RecipeMaker;
import org.tarn.formats.internal.recipe.infer.SourceTap;

/** Makes the recipe of a file while it is imported. */
final class FileDraft implements RecipeWriter.Draft {
  private static final String TOO_LARGE =
      "one of its frames needs more than a fifth of the Java heap (-Xmx), or than 1 GiB";

  private final TrajectoryReader file;
  private final Optional<Instant> modified;
  private final RecipeStore store;
  private final SourceTap tap;
  private final ProgramWriter program;
  private @Nullable RecipeMaker maker;
  private String obstacle = "";
  private boolean isUnforeseen;
  private long frames;

  FileDraft(TrajectoryReader file, Optional<Instant> modified, RecipeStore store) {
    this.file = file;
    this.modified = modified;
    this.store = store;
    tap = file.tap();
    program = new ProgramWriter(store);
    maker = new RecipeMaker(tap, program, file.context().options().threads() > 1);
    if (!file.isRestorable()) {
      abandon("Tarn makes no recipes for the format " + file.format());
    }
  }

  @Override
  public void add(Frame frame, long ordinal) throws IOException {
    if (frame.ordinal() != frames++) {
      abandon(RecipeWriter.DROPPED);
    }
    RecipeMaker active = activeMaker();
    if (active != null) {
      try {
        active.add(frame, file.context().frameEnd(), file.context().rowOrder(), ordinal);
      } catch (OutOfMemoryError e) {
        fail(TOO_LARGE);
      }
    }
  }

  private @Nullable RecipeMaker activeMaker() {
    if (!tap.isKeeping()) {
      fail(TOO_LARGE);
    }
    return maker;
  }

  @Override
  public void abandon(String reason) {
    if (maker != null) {
      maker = null;
      obstacle = reason;
      tap.stopKeeping();
    }
  }

  private void fail(String reason) {
    isUnforeseen |= maker != null;
    abandon(reason);
  }

  @Override
  public Optional<String> finish() throws IOException {
    Metadata.Source source = file.source();
    String sha256 = source.sha256();
    if (sha256 == null) {
      // It was not read to its end, so there is nothing to record.
      store.discard();
      return Optional.empty();
    }
    if (frames != file.context().frame()) {
      abandon(RecipeWriter.DROPPED);
    }
    if (!file.wasReadWhole()) {
      fail("what follows its last frame cannot be unpacked");
    }
    RecipeMaker active = activeMaker();
    if (active != null) {
      try {
        active.addRest();
      } catch (OutOfMemoryError e) {
        fail(TOO_LARGE);
      }
    }
    store.finish(
        new SourceRecord(
            source.name(),
            source.format(),
            sha256,
            tap.sha256(),
            file.isStreamCut(),
            tap.size(),
            modified.orElse(null),
            null,
            maker == null ? 0 : program.finish(),
            null,
            obstacle));
    if (maker != null && file.isStreamCut()) {
      return Optional.of(file.context().name() + ": " + SourceList.STREAM_CUT);
    }
    return isUnforeseen
        ? Optional.of(file.context().name() + " cannot be restored from the archive: " + obstacle)
        : Optional.empty();
  }
}
