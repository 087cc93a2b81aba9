package org.example.delta;

import java.util.List;
import org.tarn.codec.Codec;
import org.tarn.contract.CodecContract;

class DeltaCodecTest extends CodecContract {
  @Override
  protected Codec codec() {
    return new DeltaCodec();
  }

  @Override
  protected List<String> parameters() {
    return List.of("", "lag=4");
  }
}
