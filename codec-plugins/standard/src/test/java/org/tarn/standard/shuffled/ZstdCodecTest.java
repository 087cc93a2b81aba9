package org.tarn.standard.shuffled;

import org.tarn.codec.Codec;
import org.tarn.contract.CodecContract;

class ZstdCodecTest extends CodecContract {
  @Override
  protected Codec codec() {
    return new ZstdCodec();
  }
}
