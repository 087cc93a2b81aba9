package org.tarn.contract;

import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;

class RawCodecTest extends CodecContract {
  @Override
  protected Codec codec() {
    return Codecs.installed().named("raw");
  }
}
