package org.tarn.cli.internal.pack;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.data.Frame;
import org.tarn.formats.RecipeWriter;

/** Follows the frames of each input into the archive, for the recipes that rebuild its sources. */
final class InputRecipes {
  private final Restoring restoring;
  private final Terminal terminal;
  private final @Nullable RecipeWriter writer;
  private RecipeWriter.@Nullable Draft draft;

  InputRecipes(
      Restoring restoring, TarnWriter archive, Optional<TarnReader> existing, Terminal terminal)
      throws IOException {
    this.restoring = restoring;
    this.terminal = terminal;
    writer = restoring == Restoring.OFF ? null : new RecipeWriter(archive, existing);
  }

  void begin(Part part) throws IOException {
    draft = writer == null ? null : part.trajectory().startRecipes(writer, part.location());
    if (restoring == Restoring.LOSSY) {
      abandon("its frames were packed with a lossy option");
    }
  }

  /** Takes a frame that the archive has at an ordinal. One that never comes here was dropped. */
  void add(Frame frame, long ordinal) throws IOException {
    if (draft != null) {
      draft.add(frame, ordinal);
    }
  }

  void abandon(String reason) {
    if (draft != null) {
      draft.abandon(reason);
    }
  }

  /** Ends an input, and returns whether damage to it has cost a recipe. */
  boolean finish() throws IOException {
    if (draft == null) {
      return false;
    }
    draft.finish().ifPresent(terminal::warn);
    draft.loss().ifPresent(terminal::warn);
    return draft.loss().isPresent();
  }
}
