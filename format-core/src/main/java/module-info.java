/** The Tarn archive format: data model, reader, writer and codec interface. */
@SuppressWarnings("module") // The formats module is built later.
module org.tarn {
  requires com.fasterxml.jackson.core;
  requires transitive org.jspecify;

  exports org.tarn;
  exports org.tarn.codec;
  exports org.tarn.data;
  exports org.tarn.io;
  exports org.tarn.internal.text to
      tarn.formats;

  uses org.tarn.codec.Codec;
}
