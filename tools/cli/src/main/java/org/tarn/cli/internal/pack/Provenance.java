package org.tarn.cli.internal.pack;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnWriter;
import org.tarn.cli.internal.io.Figures;
import org.tarn.cli.internal.io.Trajectory;
import org.tarn.data.Metadata;
import org.tarn.data.Metadata.Loss;
import org.tarn.data.Metadata.Source;
import org.tarn.formats.TrajectoryReader;

/**
 * Keeps an archive's metadata true as inputs are added: their sources, losses and keys, and what is
 * left out of them. Adding an input again changes nothing.
 */
final class Provenance {
  private final TarnWriter writer;
  private final Map<String, String> givenKeys;
  private final Consumer<String> warnings;
  private final Set<String> said = new HashSet<>();
  private @Nullable Trajectory lastInput;
  private int leftOutOfLast;

  Provenance(TarnWriter writer, Map<String, String> givenKeys, Consumer<String> warnings) {
    this.writer = writer;
    this.givenKeys = givenKeys;
    this.warnings = warnings;
  }

  /** Returns whether an archive names one of an input's sources. */
  static boolean sharesSourceName(Metadata archive, Metadata input) {
    List<String> names = input.sources().stream().map(Source::name).toList();
    return archive.sources().stream().anyMatch(source -> names.contains(source.name()));
  }

  /** Describes an input before its first frame is written, and returns what takes that back. */
  Runnable start(Part part) {
    Metadata[] before = new Metadata[1];
    writer.updateMetadata(
        metadata -> {
          before[0] = metadata;
          return join(metadata, part.trajectory().metadata());
        });
    return () -> writer.updateMetadata(metadata -> before[0]);
  }

  /**
   * Describes an input that was read to its end.
   *
   * @param frames how many it has
   * @param held how many of them the archive had already
   */
  void finish(Part part, long frames, long held) {
    writer.updateMetadata(metadata -> join(metadata, part.trajectory().metadata()));
    String name = part.location().fileName();
    if (held > 0 && frames > held) {
      // The file has grown since it was found cut, and the missing frame is there.
      Loss mended = Loss.cutEnd(name, held);
      writer.updateMetadata(
          metadata -> {
            List<Loss> losses = new ArrayList<>(metadata.losses());
            losses.remove(mended);
            return new Metadata(metadata.producer(), metadata.sources(), losses, metadata.user());
          });
    }
    if (part.trajectory().loss().isPresent()) {
      record(Loss.cutEnd(name, frames));
    }
  }

  /**
   * Records what skipped damage and options have left out of an input, if that has grown. An input
   * that is an archive may have been through the same steps before, and these add to them.
   *
   * @param filtered what options have left out that the input does not know of
   */
  void recordLeftOut(Part part, List<Loss> filtered) {
    Trajectory input = part.trajectory();
    int count = input.gaps().size() + input.edits().size() + filtered.size();
    if (count != (input.equals(lastInput) ? leftOutOfLast : 0)) {
      List<Loss> steps = new ArrayList<>(input.metadata().losses());
      for (TrajectoryReader.Gap gap : input.gaps()) {
        steps.add(
            Loss.dropped(
                "",
                "the damaged "
                    + gap.place()
                    + " of "
                    + part.location().fileName()
                    + ", after "
                    + Figures.count(gap.frame(), "frame")));
      }
      steps.addAll(input.edits());
      steps.addAll(filtered);
      writer.updateMetadata(archive -> withSteps(archive, steps));
    }
    lastInput = input;
    leftOutOfLast = count;
  }

  /** Equal steps on different frames are one step; only those within an input add up. */
  private static Metadata withSteps(Metadata archive, List<Loss> ofOneInput) {
    Metadata joined = archive;
    List<Loss> known = new ArrayList<>(archive.losses());
    for (Loss loss : ofOneInput) {
      joined = known.remove(loss) ? joined : joined.withLoss(loss);
    }
    return joined;
  }

  void record(Loss loss) {
    writer.updateMetadata(all -> all.losses().contains(loss) ? all : all.withLoss(loss));
  }

  /** Sets the user's keys, which replace those of the archive and the inputs. */
  void setKeys() {
    givenKeys.forEach(
        (key, value) ->
            writer.updateMetadata(
                metadata -> {
                  reportReplaced(key, metadata.user().getOrDefault(key, value));
                  return metadata.with(key, value);
                }));
  }

  private void reportReplaced(String key, String old) {
    if (!old.equals(givenKeys.get(key))) {
      warnOnce("--meta " + key + "=" + givenKeys.get(key) + " replaces " + key + "=" + old);
    }
  }

  private void warnOnce(String sentence) {
    if (said.add(sentence)) {
      warnings.accept(sentence);
    }
  }

  private Metadata join(Metadata archive, Metadata input) {
    List<Source> sources = new ArrayList<>(archive.sources());
    for (Source source : input.sources()) {
      int unfinished = unfinishedEntry(source, sources);
      if (sources.contains(source) && source.sha256() != null) {
        sources.removeIf(other -> isUnfinished(other, source));
      } else if (unfinished >= 0) {
        sources.set(unfinished, source);
      } else {
        sources.add(source);
      }
    }
    Metadata joined = withSteps(archive.withSources(sources), input.losses());
    for (Map.Entry<String, String> key : input.user().entrySet()) {
      joined = withKey(joined, key.getKey(), key.getValue());
    }
    return joined;
  }

  private Metadata withKey(Metadata metadata, String key, String value) {
    if (givenKeys.containsKey(key)) {
      reportReplaced(key, value);
      return metadata;
    }
    Metadata both = metadata.including(key, value);
    if (!value.equals(both.user().get(key)) && !both.equals(metadata)) {
      warnOnce("the key " + key + " has another value already, so " + value + " is kept beside it");
    }
    return both;
  }

  private static int unfinishedEntry(Source source, List<Source> sources) {
    int place = sources.size() - 1;
    while (place >= 0 && !isUnfinished(sources.get(place), source)) {
      place--;
    }
    return place;
  }

  /** Returns whether an entry was made for a file before that was read whole. */
  private static boolean isUnfinished(Source entry, Source file) {
    return entry.sha256() == null
        && entry.name().equals(file.name())
        && entry.format().equals(file.format());
  }
}
