package org.tarn.formats;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.tarn.TarnReader;
import org.tarn.data.FrameRange;
import org.tarn.data.Metadata;
import org.tarn.formats.StoredSource.State;
import org.tarn.formats.internal.recipe.Recipe;
import org.tarn.formats.internal.recipe.RecipeIndex;
import org.tarn.formats.internal.recipe.SourceRecord;

/** Brings together the sources that an archive's metadata names and those that have a record. */
final class SourceList {
  private static final Set<String> EXPORTED_EXACTLY = Set.of("xtc", "trr");
  static final String STREAM_CUT =
      "its compressed stream is cut or followed by other bytes, and only what can be unpacked is restored";
  static final String NO_RECIPE =
      "it has no recipe: it was packed with --no-restore, or by a program that makes none";
  private static final String GROWN = "it has grown since, and is restored as it last was";

  private final Map<StoredSource, Optional<Recipe>> sources = new LinkedHashMap<>();

  SourceList(TarnReader archive) throws IOException {
    RecipeIndex index = new RecipeIndex(archive);
    Map<List<String>, Recipe> recipes = new LinkedHashMap<>();
    Set<List<String>> replaced = new HashSet<>();
    for (Recipe recipe : index.recipes()) {
      SourceRecord source = recipe.source();
      recipes.put(List.of(source.name(), source.sha256()), recipe);
      if (recipe.isWhole() && source.replaces() != null) {
        replaced.add(List.of(source.name(), source.replaces()));
      }
    }
    Metadata metadata = archive.metadata();
    for (Metadata.Source named : metadata.sources()) {
      Recipe recipe = recipes.get(List.of(named.name(), String.valueOf(named.sha256())));
      if (recipe != null) {
        add(recipe, replaced);
      } else if (!isRecordedLate(named, recipes.keySet(), metadata)) {
        StoredSource source = withoutRecipe(named, metadata, index.damage());
        sources.put(
            isOutgrown(named, index, archive) ? superseded(source) : source, Optional.empty());
      }
    }
    recipes.values().forEach(recipe -> add(recipe, replaced));
  }

  /** A writer that is killed may have stored a file's record, but not yet its hash. */
  private static boolean isRecordedLate(
      Metadata.Source named, Set<List<String>> files, Metadata metadata) {
    return named.sha256() == null
        && files.stream()
            .filter(file -> file.get(0).equals(named.name()))
            .anyMatch(
                file -> metadata.sources().stream().noneMatch(s -> file.get(1).equals(s.sha256())));
  }

  /** No record names a file without a recipe as replaced, but a later one may give every frame. */
  private static boolean isOutgrown(Metadata.Source named, RecipeIndex index, TarnReader archive)
      throws IOException {
    Metadata metadata = archive.metadata();
    if (index.damage().isPresent() || !metadata.losses().isEmpty()) {
      return false;
    }
    List<Metadata.Source> later =
        metadata.sources().stream().dropWhile(other -> !other.equals(named)).skip(1).toList();
    for (Recipe recipe : index.recipes()) {
      SourceRecord source = recipe.source();
      if (recipe.isWhole()
          && source.name().equals(named.name())
          && later.stream().anyMatch(other -> source.sha256().equals(other.sha256()))
          && recipe.frames().equals(List.of(new FrameRange(0, archive.frameCount())))) {
        return true;
      }
    }
    return false;
  }

  private static StoredSource superseded(StoredSource old) {
    return new StoredSource(
        old.name(),
        old.format(),
        old.fileName(),
        old.size(),
        old.modified(),
        old.sha256(),
        old.restoredSha256(),
        State.SUPERSEDED,
        GROWN);
  }

  private void add(Recipe recipe, Set<List<String>> replaced) {
    SourceRecord source = recipe.source();
    State state = recipe.isWhole() ? State.RESTORABLE : State.NOT_RESTORABLE;
    String reason = recipe.isWhole() && source.isStreamCut() ? STREAM_CUT : recipe.obstacle();
    if (recipe.isWhole() && replaced.contains(List.of(source.name(), source.sha256()))) {
      state = State.SUPERSEDED;
      reason = GROWN;
    }
    sources.put(
        new StoredSource(
            source.name(),
            source.format(),
            fileName(source.name(), source.format(), source.unwrappedSha256() != null),
            OptionalLong.of(source.size()),
            Optional.ofNullable(source.modified()),
            Optional.of(source.sha256()),
            Optional.of(source.restoredSha256()),
            state,
            reason),
        Optional.of(recipe));
  }

  private static StoredSource withoutRecipe(
      Metadata.Source named, Metadata metadata, Optional<String> damage) {
    Optional<String> sha256 = Optional.ofNullable(named.sha256());
    boolean exports =
        sha256.isPresent()
            && metadata.sources().size() == 1
            && EXPORTED_EXACTLY.contains(named.format())
            && metadata.losses().isEmpty()
            && Compression.ofSuffix(named.name()) == Compression.NONE;
    return new StoredSource(
        named.name(),
        named.format(),
        fileName(named.name(), named.format(), false),
        OptionalLong.empty(),
        Optional.empty(),
        sha256,
        exports ? sha256 : Optional.empty(),
        exports ? State.BY_EXPORT : State.NOT_RESTORABLE,
        sha256.isEmpty() ? "it was not read to its end" : damage.orElse(NO_RECIPE));
  }

  private static String fileName(String name, String format, boolean wasWrapped) {
    if (name.isEmpty() || name.equals("standard input")) {
      return "standard-input." + format;
    }
    int suffix = Compression.ofSuffix(name.toLowerCase(Locale.ROOT)).suffix.length();
    return wasWrapped && suffix < name.length() ? name.substring(0, name.length() - suffix) : name;
  }

  List<StoredSource> sources() {
    return List.copyOf(sources.keySet());
  }

  boolean contains(StoredSource source) {
    return sources.containsKey(source);
  }

  Optional<Recipe> recipeOf(StoredSource source) {
    return sources.getOrDefault(source, Optional.empty());
  }
}
