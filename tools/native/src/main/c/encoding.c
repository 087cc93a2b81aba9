/* Runs the encoder on Java's tiles. The results stay in the session until the next tile. */
#include "session.h"

static bool make_plans(JNIEnv *env, tarn_session *session, tarn_slot *slot, size_t atoms,
                       jfloatArray patience) {
  const tarn_molecular_model *model = slot->model;
  size_t count = model->key.period + model->steady.period;
  if (!tarn_buffer_reset(&session->passing, count * sizeof(float))) return false;
  float *numbers = (float *)(void *)session->passing.data;
  (*env)->GetFloatArrayRegion(env, patience, 0, (jsize)count, numbers);
  if (tarn_threw(env)) return false;
  slot->plans = tarn_make_plans(&session->encoder, model, atoms, numbers, &slot->arena);
  return slot->plans != NULL;
}

NATIVE(jboolean, Calls_plan)
(JNIEnv *env, jclass type, jlong address, jlong slot, jint atoms, jfloatArray patience) {
  (void)type;
  tarn_session *session = tarn_session_at(address);
  return tarn_set_up_encoder(&session->encoder, &session->memory) &&
         make_plans(env, session, tarn_slot_at(slot), (size_t)atoms, patience);
}

NATIVE(jintArray, Calls_encode)
(JNIEnv *env, jclass type, jlong address, jlong slot, jintArray points, jint frames,
 jintArray edges, jint folding, jintArray corner) {
  (void)type;
  tarn_session *session = tarn_session_at(address);
  tarn_encoder *encoder = &session->encoder;
  const tarn_plans *plans = tarn_slot_at(slot)->plans;
  uint32_t *room = tarn_start_encoding(encoder, plans, (size_t)frames), low[3];
  if (!room || !tarn_buffer_reset(&session->passing, 9 * (size_t)frames * sizeof(jint)))
    return NULL;
  jsize row = 3 * (jsize)plans->atoms;
  for (jsize f = 0; f < frames && !tarn_threw(env); f++, room += encoder->pitch)
    (*env)->GetIntArrayRegion(env, points, f * row, row, (jint *)room);
  uint32_t *lattices = tarn_words_of(&session->passing);
  if (!tarn_threw(env)) (*env)->GetIntArrayRegion(env, edges, 0, 9 * frames, (jint *)lattices);
  if (!tarn_threw(env)) (*env)->GetIntArrayRegion(env, corner, 0, 3, (jint *)low);
  if (tarn_threw(env) || !tarn_encode_points(encoder, lattices, (unsigned)folding, low))
    return NULL;

  jsize length = (jsize)(encoder->images.size / sizeof(jint));
  jintArray images = (*env)->NewIntArray(env, length);
  if (images && length > 0)
    (*env)->SetIntArrayRegion(env, images, 0, length, (jint *)tarn_words_of(&encoder->images));
  return images;
}

static size_t put_varint(uint8_t *to, size_t number) {
  size_t length = 0;
  for (; number >= 128; number >>= 7) to[length++] = (uint8_t)(number | 128);
  to[length] = (uint8_t)number;
  return length + 1;
}

NATIVE(jbyteArray, Calls_finish)(JNIEnv *env, jclass type, jlong address, jint gap) {
  (void)type;
  tarn_encoder *encoder = &tarn_session_at(address)->encoder;
  tarn_stream *stream = &encoder->stream;
  uint8_t *end = stream->states.data + stream->states.size, low_length[10], escapes_length[10];
  size_t states = encoder->kernels->write_states(stream, encoder->tables, end);
  if (stream->failed || !tarn_write_escapes(stream)) return NULL;
  size_t low_bytes = (size_t)(stream->low_count + 7) / 8;
  const tarn_fields parts[] = {
      tarn_fields_of(low_length, put_varint(low_length, low_bytes)),
      tarn_fields_of(stream->low_bits.data, low_bytes),
      tarn_fields_of(escapes_length, put_varint(escapes_length, stream->escapes.size)),
      tarn_fields_of(stream->escapes.data, stream->escapes.size),
      tarn_fields_of(end - states, states)};
  const size_t count = sizeof parts / sizeof *parts;
  jsize length = gap;
  for (size_t i = 0; i < count; i++) length += (jsize)parts[i].left;
  jbyteArray payload = (*env)->NewByteArray(env, length);
  for (size_t i = 0; payload && i < count; gap += (jsize)parts[i++].left)
    (*env)->SetByteArrayRegion(env, payload, gap, (jsize)parts[i].left, (const jbyte *)parts[i].at);
  return payload;
}

NATIVE(jboolean, Calls_price)
(JNIEnv *env, jclass type, jlong address, jfloatArray table, jdoubleArray bits) {
  (void)type;
  tarn_session *session = tarn_session_at(address);
  const tarn_encoder *encoder = &session->encoder;
  float prices[TARN_PRICES];
  if (!tarn_buffer_reset(&session->passing, encoder->frames * sizeof(double))) return false;
  double *sums = (double *)(void *)session->passing.data;
  (*env)->GetFloatArrayRegion(env, table, 0, TARN_PRICES, prices);
  if (!tarn_threw(env)) (*env)->GetDoubleArrayRegion(env, bits, 0, (jsize)encoder->frames, sums);
  if (tarn_threw(env)) return false;
  tarn_price_frames(&encoder->stream, encoder->tables, prices, encoder->frames, sums);
  (*env)->SetDoubleArrayRegion(env, bits, 0, (jsize)encoder->frames, sums);
  return true;
}
