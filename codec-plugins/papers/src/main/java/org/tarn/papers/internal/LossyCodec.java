package org.tarn.papers.internal;

import java.util.List;
import org.tarn.codec.Codec;
import org.tarn.codec.Parameter;
import org.tarn.codec.TileType;

/** A lossy codec for floating-point tiles. */
public abstract class LossyCodec implements Codec {
  private final int id;
  private final String name;
  private final String description;
  private final List<Parameter> parameters;

  /** Creates the codec with what it says about itself. */
  protected LossyCodec(int id, String name, String description, List<Parameter> parameters) {
    this.id = id;
    this.name = name;
    this.description = description;
    this.parameters = parameters;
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
}
