package org.tarn.standard.floatpredict;

import org.tarn.codec.Codec;
import org.tarn.contract.CodecContract;

class FloatPredictCodecTest extends CodecContract {
  @Override
  protected Codec codec() {
    return new FloatPredictCodec();
  }
}
