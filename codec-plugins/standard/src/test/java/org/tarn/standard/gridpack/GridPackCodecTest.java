package org.tarn.standard.gridpack;

import org.tarn.codec.Codec;
import org.tarn.contract.CodecContract;

class GridPackCodecTest extends CodecContract {
  @Override
  protected Codec codec() {
    return new GridPackCodec();
  }
}
