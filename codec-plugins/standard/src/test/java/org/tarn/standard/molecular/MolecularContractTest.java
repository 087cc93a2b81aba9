package org.tarn.standard.molecular;

import java.util.List;
import org.tarn.codec.Codec;
import org.tarn.contract.CodecContract;

class MolecularContractTest extends CodecContract {
  @Override
  protected Codec codec() {
    return new MolecularCodec();
  }

  @Override
  protected List<String> parameters() {
    return List.of("", "effort=1", "effort=3");
  }
}
