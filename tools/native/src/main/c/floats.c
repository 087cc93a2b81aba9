/* Runs the kernel that cuts floats on a stretch of Java's. */
#include "session.h"

enum { MOST_FLOATS = 1024 };

NATIVE(jint, Calls_splitFloats)
(JNIEnv *env, jclass type, jint kernel_set, jfloatArray values, jint from, jint count, jint digits,
 jint places, jintArray points, jlongArray tails) {
  (void)type;
  const tarn_kernels *sets[TARN_MOST_KERNEL_SETS];
  if ((size_t)kernel_set >= tarn_list_kernels(sets) || from < 0 || count < 0 ||
      count > MOST_FLOATS || digits < 1 || digits > 24)
    return -1;
  tarn_codec_memory memory = {.kernels = sets[kernel_set]};
  uint32_t numbers[MOST_FLOATS + TARN_MOST_LANES];
  jlong words[MOST_FLOATS * 24 / 64 + 2];
  tarn_stream stream = {.low_bits = {.data = (uint8_t *)words}};
  memset(numbers + count, 0, TARN_MOST_LANES * sizeof *numbers);
  if (!tarn_copy_words(env, values, (size_t)from, (size_t)count, numbers, false) ||
      !tarn_encoder_kernels_of(&memory)->split_floats(numbers, (size_t)count, (unsigned)digits,
                                                      places, tails ? &stream : NULL) ||
      !tarn_copy_words(env, points, (size_t)from, (size_t)count, numbers, true))
    return -1;
  if (tails) (*env)->SetLongArrayRegion(env, tails, 0, (jsize)(stream.low_count + 63) / 64, words);
  return (jint)stream.low_count;
}
