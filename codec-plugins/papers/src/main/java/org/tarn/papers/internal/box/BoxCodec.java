package org.tarn.papers.internal.box;

import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Model;
import org.tarn.codec.Parameter;
import org.tarn.coding.box.BoxModel;
import org.tarn.coding.box.BoxQuantiser;
import org.tarn.papers.internal.LossyCodec;

/** A codec whose only loss is the box quantiser's, and whose model is the box. */
public abstract class BoxCodec extends LossyCodec {
  /** Takes the codec's own parameters, to which the quantiser's are added. */
  protected BoxCodec(int id, String name, String description, Parameter... own) {
    super(
        id,
        name,
        description,
        Stream.concat(Stream.of(own), BoxQuantiser.PARAMETERS.stream()).toList());
  }

  @Override
  public final Model readModel(ByteBuffer bytes) throws DamagedPayloadException {
    return BoxModel.read(bytes);
  }
}
