package org.tarn.cli.internal.info;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.tarn.Protection;
import org.tarn.TarnReader;
import org.tarn.Usage;
import org.tarn.cli.internal.io.ArchiveFile;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.codec.Profile;
import org.tarn.data.Channel;
import org.tarn.data.Topology;

/**
 * What info knows about an archive.
 *
 * @param protection empty in an estimate, since finding it takes a read for each set
 * @param isEstimate whether the usage is scaled up from a few frame sets
 */
public record Summary(
    String name,
    TarnReader reader,
    Usage usage,
    Optional<Topology> topology,
    Optional<Protection> protection,
    List<SourceFacts> sources,
    boolean isEstimate) {
  static final int SAMPLED_SETS = 3;

  /** Reads the topology, and every frame table or only a few. */
  public static Summary of(ArchiveFile archive, boolean sampled) throws IOException {
    TarnReader reader = archive.reader();
    Optional<Topology> topology = reader.topology();
    Usage usage = sampled ? reader.usage(SAMPLED_SETS) : reader.usage();
    boolean isEstimate = sampled && usage.frameSets() > SAMPLED_SETS;
    Optional<Protection> protection =
        isEstimate ? Optional.empty() : Optional.of(reader.protection());
    return new Summary(
        archive.name(),
        reader,
        usage,
        topology,
        protection,
        SourceFacts.of(reader, !isEstimate),
        isEstimate);
  }

  List<Usage.Share> sharesOf(Channel channel) {
    return usage.shares().stream().filter(share -> share.channel().equals(channel.name())).toList();
  }

  /** Returns the bytes of frame tables, metadata, topology, attachments, parity and index. */
  long otherBytes() {
    return usage.bytes() - usage.shares().stream().mapToLong(Usage.Share::storedBytes).sum();
  }

  /** Returns the smallest profile that reads every frame; none if a codec is a private one. */
  Optional<Profile> profile() {
    return Profile.of(usage.shares().stream().mapToInt(Usage.Share::codecId).max().orElse(0));
  }

  static Optional<String> codecName(Usage.Share share) {
    return Codecs.installed().byId(share.codecId()).map(Codec::name);
  }

  static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static long molecules(Topology topology) {
    return topology.groups().stream().mapToLong(Topology.Group::copies).sum();
  }
}
