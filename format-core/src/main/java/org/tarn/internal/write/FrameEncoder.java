package org.tarn.internal.write;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tarn.codec.CodecSpec;
import org.tarn.data.Frame;
import org.tarn.data.Metadata.Loss;
import org.tarn.data.Values;
import org.tarn.internal.write.SetBuffer.Prepared;

/** Applies the user's choices to the channels of each frame, and keeps track of what is lost. */
final class FrameEncoder {
  private final Choices choices;
  private final Map<String, ChannelEncoding> channels = new LinkedHashMap<>();

  FrameEncoder(Choices choices) {
    this.choices = choices;
    if (!choices.codec().isEmpty()) {
      choices.codecs().named(CodecSpec.parse(choices.codec()).name());
    }
    choices
        .channelCodecs()
        .values()
        .forEach(spec -> choices.codecs().named(CodecSpec.parse(spec).name()));
  }

  /** Throws {@link IllegalArgumentException} if the frame cannot be stored as asked. */
  List<Prepared> prepare(Frame frame) {
    List<Prepared> prepared = new ArrayList<>(frame.values().size());
    Map<String, ChannelEncoding> added = new LinkedHashMap<>();
    for (Values values : frame.values()) {
      ChannelEncoding encoding = channels.get(values.channel().name());
      if (encoding == null) {
        encoding = new ChannelEncoding(values, choices);
        added.put(values.channel().name(), encoding);
      }
      Values stored = encoding.prepare(values);
      prepared.add(new Prepared(encoding, stored, ValueArrays.rawBytes(stored)));
    }
    channels.putAll(added);
    return prepared;
  }

  List<Loss> losses() {
    return channels.values().stream().flatMap(channel -> channel.losses().stream()).toList();
  }
}
