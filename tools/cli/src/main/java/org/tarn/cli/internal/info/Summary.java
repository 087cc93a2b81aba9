package org.tarn.cli.internal.info;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.tarn.TarnReader;
import org.tarn.Usage;
import org.tarn.cli.internal.io.ArchiveFile;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.data.Channel;
import org.tarn.data.Topology;

/** What info knows about an archive. */
public record Summary(String name, TarnReader reader, Usage usage, Optional<Topology> topology) {
  /** Reads the frame tables and the topology. */
  public static Summary of(ArchiveFile archive) throws IOException {
    TarnReader reader = archive.reader();
    return new Summary(archive.name(), reader, reader.usage(), reader.topology());
  }

  List<Usage.Share> sharesOf(Channel channel) {
    return usage.shares().stream().filter(share -> share.channel().equals(channel.name())).toList();
  }

  /** Returns the bytes of frame tables, metadata, topology, attachments and index. */
  long otherBytes() {
    return usage.bytes() - usage.shares().stream().mapToLong(Usage.Share::storedBytes).sum();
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
