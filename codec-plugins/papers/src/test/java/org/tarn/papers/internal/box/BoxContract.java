package org.tarn.papers.internal.box;

import org.tarn.codec.EncoderSettings;
import org.tarn.contract.CodecContract;
import org.tarn.data.Channel;

/** The codec contract, with settings that give {@code bits} tried without an error bound. */
public abstract class BoxContract extends CodecContract {
  @Override
  protected EncoderSettings settings(Channel channel, String parameters) {
    return parameters.contains("bits=")
        ? EncoderSettings.of(codec(), channel, parameters)
        : super.settings(channel, parameters);
  }
}
