package org.tarn.natives.internal;

import org.tarn.codec.Codec;
import org.tarn.contract.CodecContract;
import org.tarn.standard.molecular.MolecularCodec;

/** The contract again, with the C kernels on the class path. */
class MolecularContractTest extends CodecContract {
  @Override
  protected Codec codec() {
    return new MolecularCodec();
  }
}
