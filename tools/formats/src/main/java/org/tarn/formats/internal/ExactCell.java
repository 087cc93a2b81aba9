package org.tarn.formats.internal;

import java.util.Arrays;
import java.util.Optional;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Units;
import org.tarn.data.Values;

/**
 * Lengths and angles do not always come back from edge vectors to the last bit. A frame where they
 * would not gets a channel with the six numbers as the file had them.
 */
public enum ExactCell {
  DCD("dcd_cell"),
  NETCDF("netcdf_cell");

  /** Likewise, the channel with the last bits that scaling takes from NetCDF's velocities. */
  public static final String VELOCITY_ROUNDING = "netcdf_rounding";

  private final String channelName;

  ExactCell(String channelName) {
    this.channelName = channelName;
  }

  /**
   * Returns whether a channel only repeats other values, so that an export loses nothing with it.
   */
  public static boolean isCopy(String name) {
    return name.equals(DCD.channelName)
        || name.equals(NETCDF.channelName)
        || name.equals(VELOCITY_ROUNDING);
  }

  /** Adds the file's numbers to a frame unless they are those that its cell gives back. */
  public void keep(Frame frame, double[] numbers, double[] restored) {
    if (!Arrays.equals(numbers, restored)) {
      frame.put(Channel.perFrame(channelName, ElementType.F64, 6, Units.NONE), numbers);
    }
  }

  /** Returns the numbers that a frame kept. */
  public Optional<double[]> of(Frame frame) {
    return frame
        .get(channelName)
        .filter(values -> values.length() == 6 && values.channel().type() == ElementType.F64)
        .map(Values::doubles);
  }
}
