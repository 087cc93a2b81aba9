package org.tarn.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tarn.TarnReader;
import org.tarn.data.Frame;
import org.tarn.data.Metadata;
import org.tarn.data.RecipeBlock;
import org.tarn.formats.internal.recipe.FrameMap;
import org.tarn.formats.internal.recipe.FrameValues;
import org.tarn.formats.internal.recipe.Recipe;
import org.tarn.formats.internal.recipe.RecipeIndex;
import org.tarn.formats.internal.recipe.RecipeStore;

/** Carries an archive's recipes over to another, with the ordinals that its frames get there. */
final class CopiedDraft implements RecipeWriter.Draft {
  private final List<Recipe> recipes;
  private final Optional<String> loss;
  private final RecipeStore store;
  private final FrameMap places = new FrameMap();

  /** By the first frame of each section. A frame that had no time may have been given one. */
  private final Map<Long, Integer> marks = new HashMap<>();

  private String obstacle = "";

  CopiedDraft(TarnReader archive, RecipeStore store) throws IOException {
    this.store = store;
    RecipeIndex index = new RecipeIndex(archive);
    recipes = index.recipes();
    loss =
        index
            .corruption()
            .filter(damage -> lacksARecipe(archive.metadata(), index.recipes()))
            .map(
                damage ->
                    damage.getMessage()
                        + "; a source's recipe may be lost with it, unless recover mends the archive first");
    for (Recipe recipe : recipes) {
      recipe.sections().forEach(place -> marks.put(place.firstFrame(), 0));
    }
  }

  private static boolean lacksARecipe(Metadata metadata, List<Recipe> found) {
    return metadata.sources().stream()
        .anyMatch(
            named ->
                found.stream()
                    .noneMatch(
                        recipe ->
                            recipe.isWhole()
                                && recipe.source().isFile(named.name(), named.sha256())));
  }

  @Override
  public Optional<String> loss() {
    return loss;
  }

  @Override
  public void add(Frame frame, long ordinal) {
    places.put(frame.ordinal(), ordinal);
    marks.computeIfPresent(frame.ordinal(), (first, unknown) -> FrameValues.mark(frame));
  }

  @Override
  public void abandon(String reason) {
    obstacle = obstacle.isEmpty() ? reason : obstacle;
  }

  @Override
  public Optional<String> finish() throws IOException {
    List<String> lost = new ArrayList<>();
    for (Recipe recipe : recipes) {
      String reason = recipe.isWhole() ? obstacle : recipe.obstacle();
      if (reason.isEmpty() && places.of(recipe.frames()).isEmpty()) {
        reason = RecipeWriter.DROPPED;
      }
      if (reason.isEmpty()) {
        copy(recipe);
      } else {
        store.finish(recipe.source().withObstacle(reason));
        if (recipe.isWhole()) {
          lost.add(recipe.source().name());
        }
      }
    }
    return lost.isEmpty()
        ? Optional.empty()
        : Optional.of(
            lost.get(0)
                + (lost.size() == 1 ? "" : " and " + (lost.size() - 1) + " more")
                + " can be restored from the input, but not from the output");
  }

  private void copy(Recipe recipe) throws IOException {
    for (Recipe.Place place : recipe.sections()) {
      RecipeBlock block = place.block().read();
      store.accept(
          place.load(block).withMark(marks.getOrDefault(place.firstFrame(), 0)),
          places.of(block.frames()).orElseThrow());
    }
    store.finish(recipe.source());
  }
}
