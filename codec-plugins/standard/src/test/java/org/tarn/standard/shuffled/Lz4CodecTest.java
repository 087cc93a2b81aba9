package org.tarn.standard.shuffled;

import org.tarn.codec.Codec;
import org.tarn.contract.CodecContract;

class Lz4CodecTest extends CodecContract {
  @Override
  protected Codec codec() {
    return new Lz4Codec();
  }
}
