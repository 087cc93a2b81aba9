package org.tarn.standard.molecularfloat;

import org.tarn.codec.Codec;
import org.tarn.contract.CodecContract;

class MolecularFloatContractTest extends CodecContract {
  @Override
  protected Codec codec() {
    return new MolecularFloatCodec();
  }
}
