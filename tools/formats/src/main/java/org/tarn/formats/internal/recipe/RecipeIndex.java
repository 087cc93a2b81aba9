package org.tarn.formats.internal.recipe;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.PayloadReader;
import org.tarn.data.Frame;
import org.tarn.data.RecipeBlock;
import org.tarn.data.Selection;
import org.tarn.io.CorruptException;

/** The recipes of an archive. Damage to one of them does not hide the others. */
public final class RecipeIndex {
  private static final String LOST =
      "some of its frames or a part of its recipe is lost or damaged";

  private final TarnReader archive;
  private final List<Recipe> recipes = new ArrayList<>();
  private final Map<String, RecipeBlock.Stored> programs = new HashMap<>();
  private final List<Recipe.Place> open = new ArrayList<>();
  private final CRC32C seal = new CRC32C();
  private boolean broken;
  private boolean sawDamage;
  private @Nullable CorruptException corruption;

  public RecipeIndex(TarnReader archive) throws IOException {
    this.archive = archive;
    for (RecipeBlock.Stored stored : archive.recipes()) {
      try {
        add(stored, stored.read());
      } catch (CorruptException | DamagedPayloadException e) {
        broken = true;
        sawDamage = true;
        if (corruption == null && e instanceof CorruptException first) {
          corruption = first;
        }
      }
    }
  }

  private void add(RecipeBlock.Stored stored, RecipeBlock block) throws IOException {
    PayloadReader in = new PayloadReader(block.data());
    int type = in.u8();
    if (type == Section.TYPE) {
      addSection(stored, block, Section.read(in));
    } else if (type == SourceRecord.TYPE) {
      SourceRecord source = SourceRecord.read(in);
      // Damage that takes a record and the next sections leaves another recipe's sections open.
      Integer stated = source.seal();
      boolean whole =
          !broken
              && open.size() == source.sections()
              && (stated == null || stated == (int) seal.getValue());
      String obstacle = source.obstacle().isEmpty() && !whole ? LOST : source.obstacle();
      recipes.add(new Recipe(source, obstacle.isEmpty() ? List.copyOf(open) : List.of(), obstacle));
      restart();
    }
  }

  private void addSection(RecipeBlock.Stored stored, RecipeBlock block, Section section)
      throws IOException {
    if (section.index() == 0) {
      restart();
    }
    if (!section.id().isEmpty() && !section.isShared()) {
      programs.put(section.id(), stored);
    }
    RecipeBlock.Stored program = section.isShared() ? programs.get(section.id()) : stored;
    long first = block.frames().isEmpty() ? -1 : block.frames().get(0).start();
    if (program == null || section.index() != open.size() || !hasMark(first, section.mark())) {
      broken = true;
    } else {
      open.add(new Recipe.Place(stored, program, first));
      section.addTo(seal);
    }
  }

  private void restart() {
    open.clear();
    seal.reset();
    broken = false;
  }

  /** A tool that knows no recipes may have taken frames out from before the block. */
  private boolean hasMark(long first, int mark) throws IOException {
    if (first < 0 || first >= archive.frameCount()) {
      return first < 0;
    }
    Frame header = new Frame();
    archive.read(first, Selection.ALL.withChannels(), header);
    return FrameValues.mark(header) == mark;
  }

  /** Returns the recipes, oldest first. A file that has several keeps the last whole one. */
  public List<Recipe> recipes() {
    Map<List<String>, Recipe> byFile = new LinkedHashMap<>();
    for (Recipe recipe : recipes) {
      byFile.merge(
          List.of(recipe.source().name(), recipe.source().sha256()),
          recipe,
          (earlier, later) -> earlier.isWhole() && !later.isWhole() ? earlier : later);
    }
    return List.copyOf(byFile.values());
  }

  /** Returns why a source may have no record, if a block could not be read. */
  public Optional<String> damage() {
    return sawDamage ? Optional.of(LOST) : Optional.empty();
  }

  /** Returns the first fault of the archive that has hidden a block. */
  public Optional<CorruptException> corruption() {
    return Optional.ofNullable(corruption);
  }

  Set<String> programIds() {
    return programs.keySet();
  }
}
