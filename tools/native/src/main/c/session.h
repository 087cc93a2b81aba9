/* The memory that Java's Session and Slot own. */
#ifndef TARN_SESSION_H
#define TARN_SESSION_H

#include "encoder/encoder.h"

#include <jni.h>

#define NATIVE(type, name) JNIEXPORT type JNICALL Java_org_tarn_natives_internal_##name

typedef struct tarn_session {
  tarn_codec_memory memory;
  tarn_encoder encoder;
  tarn_buffer passing; /* Numbers on their way to or from a Java array. */
} tarn_session;

/* A model, and either a decoder with its tile or the plans of an encoder. */
typedef struct tarn_slot {
  tarn_arena arena;
  const void *model;
  const tarn_frame_codec *codec;
  void *decoder;
  tarn_tile tile;
  tarn_buffer payload, cells;
  const tarn_plans *plans;
} tarn_slot;

static inline tarn_session *tarn_session_at(jlong address) {
  return (tarn_session *)(intptr_t)address;
}

static inline tarn_slot *tarn_slot_at(jlong address) {
  return (tarn_slot *)(intptr_t)address;
}

/* Copies between an array of four-byte numbers and C. The calls for regions are several times
 * slower, and a pin as short as this holds up no collector. */
static inline bool tarn_copy_words(JNIEnv *env, jarray array, size_t at, size_t count, void *words,
                                   bool into_array) {
  if (at + count > (size_t)(*env)->GetArrayLength(env, array)) return false;
  uint32_t *pinned = (*env)->GetPrimitiveArrayCritical(env, array, NULL);
  if (!pinned) return false;
  memcpy(into_array ? pinned + at : words, into_array ? words : pinned + at,
         count * sizeof *pinned);
  (*env)->ReleasePrimitiveArrayCritical(env, array, pinned, into_array ? 0 : JNI_ABORT);
  return true;
}

static inline bool tarn_threw(JNIEnv *env) {
  return (*env)->ExceptionCheck(env);
}

#endif
