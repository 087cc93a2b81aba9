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

static inline bool tarn_threw(JNIEnv *env) {
  return (*env)->ExceptionCheck(env);
}

#endif
