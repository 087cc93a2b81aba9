/** The Tarn archive format: data model, reader, writer and codec interface. */
module org.tarn {
  requires com.fasterxml.jackson.core;
  requires transitive org.jspecify;

  exports org.tarn;
  exports org.tarn.codec;
  exports org.tarn.data;
  exports org.tarn.io;
  exports org.tarn.util;

  uses org.tarn.codec.Codec;
}
