/* Runs the XTC kernels on Java's frames. */
#include "session.h"

JNIEXPORT jint JNICALL JNI_OnLoad(JavaVM *machine, void *reserved) {
  (void)machine, (void)reserved;
  tarn_set_up_cubes();
  return JNI_VERSION_1_8;
}

enum { LAYOUT_NUMBERS = sizeof(tarn_layout) / sizeof(jint) };

/* Makes room for the points, and behind them for a payload. Both have zeros after them. */
static uint8_t *make_room(tarn_session *session, size_t count, size_t length) {
  size_t points = count * sizeof(jint);
  if (!tarn_buffer_reset(&session->passing, points + length + 2 * TARN_XTC_SPARE_BYTES))
    return NULL;
  uint8_t *payload = session->passing.data + points + TARN_XTC_SPARE_BYTES;
  memset(payload - TARN_XTC_SPARE_BYTES, 0, TARN_XTC_SPARE_BYTES);
  memset(payload + length, 0, TARN_XTC_SPARE_BYTES);
  return payload;
}

NATIVE(jint, Calls_decodeXtc)
(JNIEnv *env, jclass type, jlong address, jbyteArray bytes, jint length, jintArray numbers,
 jintArray array) {
  (void)type;
  tarn_session *session = tarn_session_at(address);
  jsize count = (*env)->GetArrayLength(env, array);
  uint8_t *payload = length > 0 ? make_room(session, (size_t)count, (size_t)length) : NULL;
  if (!payload || count % 3 != 0) return TARN_DECLINED;
  tarn_layout layout;
  (*env)->GetIntArrayRegion(env, numbers, 0, LAYOUT_NUMBERS, (jint *)&layout);
  if (!tarn_threw(env)) (*env)->GetByteArrayRegion(env, bytes, 0, length, (jbyte *)payload);
  if (tarn_threw(env)) return TARN_DECLINED;
  uint32_t *points = tarn_words_of(&session->passing);
  tarn_xtc_result result =
      tarn_encoder_kernels_of(&session->memory)
          ->xtc.decode(payload, (size_t)length, &layout, (size_t)count / 3, points);
  bool copied =
      result != TARN_DECLINED && tarn_copy_words(env, array, 0, (size_t)count, points, true);
  return copied ? (jint)result : TARN_DECLINED;
}

NATIVE(jint, Calls_encodeXtc)
(JNIEnv *env, jclass type, jlong address, jintArray array, jintArray numbers, jbyteArray bytes) {
  (void)type;
  tarn_session *session = tarn_session_at(address);
  jsize count = (*env)->GetArrayLength(env, array);
  uint8_t *payload = make_room(session, (size_t)count, (size_t)count / 3 * 8);
  if (!payload || count % 3 != 0) return 0;
  uint32_t *points = tarn_words_of(&session->passing);
  if (!tarn_copy_words(env, array, 0, (size_t)count, points, false)) return 0;
  tarn_layout layout;
  jsize length = (jsize)tarn_encoder_kernels_of(&session->memory)
                     ->xtc.encode(points, (size_t)count / 3, &layout, payload);
  if (length == 0 || length > (*env)->GetArrayLength(env, bytes)) return -length;
  (*env)->SetByteArrayRegion(env, bytes, 0, length, (jbyte *)payload);
  (*env)->SetIntArrayRegion(env, numbers, 0, LAYOUT_NUMBERS, (jint *)&layout);
  return length;
}
