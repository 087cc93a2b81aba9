package org.tarn.papers.quantized;

/** What follows the packing, with the code that starts a payload. */
enum Compressor {
  NONE(0),
  DEFLATE(1),
  BZIP2(2);

  final int code;

  Compressor(int code) {
    this.code = code;
  }
}
