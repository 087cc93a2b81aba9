package org.tarn.cli.internal.pack;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
  /** Returns the options for an input, with the topology that an mdcrd needs. */
  ImportOptions inputOptions() throws IOException {
    return topology.isPresent() ? reading.withTopology(topology.get().topology()) : reading;
  }
}
