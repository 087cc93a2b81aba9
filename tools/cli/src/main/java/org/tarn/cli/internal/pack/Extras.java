package org.tarn.cli.internal.pack;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tarn.Attachment;
import org.tarn.TarnReader;
import org.tarn.cli.internal.io.Location;
import org.tarn.data.Topology;
import org.tarn.util.Sha256;

/** Compares what an archive has with what a job of one input would give it. */
public final class Extras {
  private Extras() {}

  /** Returns what the job's options ask for and the archive lacks, as phrases. */
  public static List<String> missingFrom(TarnReader archive, PackJob job) throws IOException {
    List<String> missing = new ArrayList<>();
    job.keys().entrySet().stream()
        .filter(key -> !archive.metadata().user().entrySet().contains(key))
        .forEach(key -> missing.add("key " + key.getKey()));
    job.attachments().stream()
        .map(Location::fileName)
        .filter(name -> archive.attachments().stream().noneMatch(a -> a.name().equals(name)))
        .forEach(missing::add);
    if (job.topology().isPresent() && archive.topology().isEmpty()) {
      missing.add("topology");
    }
    if (job.writing().parity().orElse(0) > 0 && archive.protection().percent() == 0) {
      missing.add("parity");
    }
    return missing;
  }

  /** Returns whether the archive has frames, keys, attachments or a topology beyond the job's. */
  public static boolean areIn(TarnReader archive, PackJob job) throws IOException {
    return !job.keys().entrySet().containsAll(archive.metadata().user().entrySet())
        || hasOtherAttachments(archive, job)
        || hasOtherTopology(archive, job)
        || !Prefix.isOf(archive, job);
  }

  private static boolean hasOtherAttachments(TarnReader archive, PackJob job) throws IOException {
    Set<String> given = new HashSet<>();
    for (Location file : job.attachments()) {
      try (var bytes = file.stream()) {
        given.add(Sha256.of(bytes::transferTo));
      }
    }
    for (Attachment attachment : archive.attachments()) {
      if (!given.contains(Sha256.of(out -> archive.extract(attachment, out)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasOtherTopology(TarnReader archive, PackJob job) throws IOException {
    Optional<Topology> stored = archive.topology();
    if (stored.isEmpty()) {
      return false;
    }
    try (Part part = Part.open(job.inputs().get(0), job.inputOptions(), Restoring.OFF)) {
      return !stored.equals(
          MoleculeSystem.choose(job.topology(), Optional.empty(), part).topology());
    }
  }
}
