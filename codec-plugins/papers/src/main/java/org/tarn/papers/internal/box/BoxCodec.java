package org.tarn.papers.internal.box;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Model;
import org.tarn.codec.Parameter;
import org.tarn.codec.TileType;
import org.tarn.coding.box.BoxModel;
import org.tarn.coding.box.BoxQuantiser;

/** A codec whose only loss is the box quantiser's, and whose model is the box. */
public abstract class BoxCodec implements Codec {
  private final int id;
  private final String name;
  private final String description;
  private final List<Parameter> parameters;

  /** Takes the codec's own parameters, to which the quantiser's are added. */
  protected BoxCodec(int id, String name, String description, Parameter... own) {
    this.id = id;
    this.name = name;
    this.description = description;
    this.parameters = Stream.concat(Stream.of(own), BoxQuantiser.PARAMETERS.stream()).toList();
  }

  @Override
  public final int id() {
    return id;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public final List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public final boolean accepts(TileType type) {
    return type == TileType.F32 || type == TileType.F64;
  }

  @Override
  public final boolean isLossy() {
    return true;
  }

  @Override
  public final Model readModel(ByteBuffer bytes) throws DamagedPayloadException {
    return BoxModel.read(bytes);
  }
}
