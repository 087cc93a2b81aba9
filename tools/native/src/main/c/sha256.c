/* The C writer's SHA-256, with its state in a Java array. */
#include "session.h"

#include "writer/sha256.h"

/* Bytes are copied in pieces that stay in the first cache. */
enum { PIECE = 16 << 10 };

static bool load(JNIEnv *env, jbyteArray state, tarn_sha256 *hash) {
  (*env)->GetByteArrayRegion(env, state, 0, sizeof *hash, (jbyte *)hash);
  return !tarn_threw(env);
}

NATIVE(jbyteArray, Calls_startHash)(JNIEnv *env, jclass type) {
  (void)type;
  tarn_sha256 hash = {0};
  tarn_sha256_start(&hash);
  jbyteArray state = hash.accelerated ? (*env)->NewByteArray(env, sizeof hash) : NULL;
  if (state) (*env)->SetByteArrayRegion(env, state, 0, sizeof hash, (const jbyte *)&hash);
  return state;
}

NATIVE(void, Calls_addToHash)
(JNIEnv *env, jclass type, jbyteArray state, jbyteArray bytes, jint offset, jint length) {
  (void)type;
  tarn_sha256 hash;
  if (!load(env, state, &hash)) return;
  while (length > 0) {
    jbyte piece[PIECE];
    jsize count = length < PIECE ? length : PIECE;
    (*env)->GetByteArrayRegion(env, bytes, offset, count, piece);
    if (tarn_threw(env)) return;
    tarn_sha256_add(&hash, piece, (size_t)count);
    offset += count, length -= count;
  }
  (*env)->SetByteArrayRegion(env, state, 0, sizeof hash, (const jbyte *)&hash);
}

NATIVE(void, Calls_finishHash)(JNIEnv *env, jclass type, jbyteArray state, jbyteArray out) {
  (void)type;
  tarn_sha256 hash;
  uint8_t digest[32];
  if (!load(env, state, &hash)) return;
  tarn_sha256_digest(&hash, digest);
  (*env)->SetByteArrayRegion(env, out, 0, sizeof digest, (const jbyte *)digest);
}
