package org.tarn.cli.internal.info;

import static org.tarn.cli.internal.io.Json.object;

import org.tarn.Protection;
import org.tarn.TarnReader;
import org.tarn.Usage;
import org.tarn.data.Channel;
import org.tarn.data.Metadata;
import org.tarn.data.Topology;

/** The summary for programs. Keys are those of the specification where it has them. */
public final class InfoJson {
  private InfoJson() {}

  /** Returns what {@link org.tarn.cli.internal.io.Json} prints. */
  public static Object of(Summary summary) {
    TarnReader reader = summary.reader();
    Usage usage = summary.usage();
    Metadata metadata = reader.metadata();
    var json = object("file", summary.name(), "bytes", usage.bytes());
    json.put("closed", reader.isClosedCleanly());
    json.put("estimated", summary.isEstimate());
    json.put("damage", reader.tailDamage().map(Exception::getMessage));
    json.put("frames", reader.frameCount());
    json.put("frame_sets", usage.frameSets());
    json.put("atoms", usage.maxAtoms());
    json.put("min_atoms", usage.minAtoms());
    json.put("min_step", usage.minStep().stream().boxed().findAny());
    json.put("max_step", usage.maxStep().stream().boxed().findAny());
    json.put("min_time", usage.minTime().stream().boxed().findAny());
    json.put("max_time", usage.maxTime().stream().boxed().findAny());
    json.put("time_unit", reader.timeUnit());
    json.put("frames_with_cell", usage.framesWithCell());
    json.put("channels", reader.channels().stream().map(c -> channel(c, summary)).toList());
    json.put("profile", summary.profile().map(Object::toString));
    json.put("other_bytes", summary.otherBytes());
    json.put("parity", summary.protection().map(InfoJson::parity));
    json.put("losses", metadata.losses().stream().map(InfoJson::loss).toList());
    json.put("producer", metadata.producer());
    json.put("sources", summary.sources().stream().map(SourceFacts::json).toList());
    json.put("user", metadata.user());
    json.put("topology", summary.topology().map(InfoJson::topology));
    json.put(
        "attachments",
        reader.attachments().stream()
            .map(a -> object("name", a.name(), "bytes", a.size()))
            .toList());
    return json;
  }

  private static Object channel(Channel channel, Summary summary) {
    var json = object("name", channel.name(), "type", Summary.label(channel.type()));
    json.put("components", channel.components());
    json.put("unit", channel.unit());
    json.put("varies_by_atom", channel.variesByAtom());
    json.put("varies_by_frame", channel.variesByFrame());
    json.put("bytes", summary.sharesOf(channel).stream().mapToLong(Usage.Share::storedBytes).sum());
    json.put("codecs", summary.sharesOf(channel).stream().map(InfoJson::share).toList());
    return json;
  }

  private static Object share(Usage.Share share) {
    var json = object("id", share.codecId(), "name", Summary.codecName(share));
    json.put("frames", share.frames());
    json.put("tiles", share.tiles());
    json.put("bytes", share.storedBytes());
    json.put("raw_bytes", share.rawBytes());
    json.put("resolutions", share.resolutions());
    return json;
  }

  private static Object parity(Protection protection) {
    var json = object("percent", protection.percent(), "bytes", protection.parityBytes());
    json.put("unprotected_bytes", protection.unprotectedBytes());
    return json;
  }

  private static Object loss(Metadata.Loss loss) {
    var json = object("channel", loss.channel(), "method", loss.method());
    json.put("promise", Summary.label(loss.promise().kind()));
    json.put("amount", loss.promise().amount());
    json.put("keeps_atom_order", loss.promise().keepsAtomOrder());
    return json;
  }

  private static Object topology(Topology topology) {
    return object("atoms", topology.atomCount(), "molecules", Summary.molecules(topology));
  }
}
