package org.tarn.formats.internal.hdf5;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.Filter;
import io.jhdf.filter.FilterManager;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The chunk filters that jHDF lacks. */
final class Filters {
  private static boolean installed;

  private Filters() {}

  static synchronized void install() {
    if (!installed) {
      FilterManager.addFilter(new Fletcher32());
      FilterManager.addFilter(new Zstandard());
      installed = true;
    }
  }

  /** jHDF's own neither checks the sum nor removes it, and shuffled floats then come out wrong. */
  private static final class Fletcher32 implements Filter {
    private static final int MODULUS = 65_535;

    @Override
    public int getId() {
      return 3;
    }

    @Override
    public String getName() {
      return "fletcher32";
    }

    @Override
    public byte[] decode(byte[] chunk, int[] parameters) {
      int length = chunk.length - Integer.BYTES;
      long sum = 0;
      long sumOfSums = 0;
      for (int i = 0; i < length; i += 2) {
        sum += (chunk[i] & 0xFF) << 8 | (i + 1 < length ? chunk[i + 1] & 0xFF : 0);
        sumOfSums += sum;
        if ((i & 0xFFFF) == 0) {
          sum %= MODULUS;
          sumOfSums %= MODULUS;
        }
      }
      int stored = ByteBuffer.wrap(chunk).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
      if ((stored & 0xFFFF) % MODULUS != sum % MODULUS
          || (stored >>> 16) % MODULUS != sumOfSums % MODULUS) {
        throw new HdfFilterException("a chunk fails its checksum");
      }
      return Arrays.copyOf(chunk, length);
    }
  }

  /** NetCDF offers it since version 4.9. */
  private static final class Zstandard implements Filter {
    @Override
    public int getId() {
      return 32015;
    }

    @Override
    public String getName() {
      return "zstd";
    }

    @Override
    public byte[] decode(byte[] chunk, int[] parameters) {
      try (InputStream in = new ZstdInputStreamNoFinalizer(new ByteArrayInputStream(chunk))) {
        return in.readAllBytes();
      } catch (IOException e) {
        throw new HdfFilterException("a chunk cannot be unpacked", e);
      }
    }
  }
}
