package org.tarn.cli.internal.pack;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tarn.WriterOptions;
import org.tarn.cli.internal.io.Location;
import org.tarn.formats.ImportOptions;

/**
 * What is to be packed, and how.
 *
 * @param channels the channels to keep, or none to keep all
 * @param configuredChannels the channels that the writer's options name
 * @param sorts whether the inputs go by their clocks and names, not in the order given
 */
public record PackJob(
    List<Location> inputs,
    ImportOptions reading,
    WriterOptions writing,
    List<String> channels,
    Set<String> configuredChannels,
    Optional<Location> topology,
    List<Location> attachments,
    Map<String, String> keys,
    Overlap overlap,
    boolean sorts,
    Edits edits,
    Restoring restoring) {
  /** Returns the job that packs one input with these options for its writer, and no others. */
  public static PackJob of(Location input, WriterOptions writing, Restoring restoring) {
    Edits none = new Edits(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
    return new PackJob(
        List.of(input),
        ImportOptions.DEFAULT,
        writing,
        List.of(),
        Set.of(),
        Optional.empty(),
        List.of(),
        Map.of(),
        Overlap.DROP_REPEATS,
        false,
        none,
        restoring);
  }

  /** Returns this job for one input, with a topology that counts if this has none. */
  public PackJob forInput(Location input, Optional<Location> otherTopology, int threads) {
    return with(
        List.of(input),
        reading.withThreads(threads),
        writing.withThreads(threads),
        topology.or(() -> otherTopology));
  }

  /** Returns this job with the parity of an archive that it replaces, unless it has its own. */
  public PackJob keepingParityOf(Location archive) throws IOException {
    KeptParity kept = new KeptParity(writing, List.of(archive), Optional.empty());
    return with(inputs, reading, kept.options(), topology);
  }

  private PackJob with(
      List<Location> files, ImportOptions from, WriterOptions to, Optional<Location> system) {
    return new PackJob(
        files,
        from,
        to,
        channels,
        configuredChannels,
        system,
        attachments,
        keys,
        overlap,
        sorts,
        edits,
        restoring);
  }

  /** Returns all that the job reads. */
  public List<Location> files() {
    return Stream.of(inputs.stream(), attachments.stream(), topology.stream())
        .flatMap(files -> files)
        .toList();
  }

  /** Returns the options for an input, with the topology that an mdcrd needs. */
  public ImportOptions inputOptions() throws IOException {
    return topology.isPresent() ? reading.withTopology(topology.get().topology()) : reading;
  }
}
