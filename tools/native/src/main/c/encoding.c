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

NATIVE(jboolean, Calls_encode)
(JNIEnv *env, jclass type, jlong address, jlong slot, jintArray points, jint frames,
 jintArray edges) {
  (void)type;
  tarn_session *session = tarn_session_at(address);
  tarn_encoder *encoder = &session->encoder;
  const tarn_plans *plans = tarn_slot_at(slot)->plans;
  uint32_t *room = tarn_start_encoding(encoder, plans, (size_t)frames);
  if (!room || !tarn_buffer_reset(&session->passing, 9 * (size_t)frames * sizeof(jint)))
    return false;
  size_t row = 3 * plans->atoms;
  for (size_t f = 0; f < (size_t)frames; f++) {
    if (!tarn_copy_words(env, points, f * row, row, room + f * encoder->pitch, false)) return false;
  }
  uint32_t *lattices = tarn_words_of(&session->passing);
  return tarn_copy_words(env, edges, 0, 9 * (size_t)frames, lattices, false) &&
         tarn_encode_points(encoder, lattices);
}

static size_t put_varint(uint8_t *to, size_t number) {
  size_t length = 0;
  for (; number >= 128; number >>= 7) to[length++] = (uint8_t)(number | 128);
  to[length] = (uint8_t)number;
  return length + 1;
}

NATIVE(jbyteArray, Calls_finish)(JNIEnv *env, jclass type, jlong address) {
  (void)type;
  tarn_encoder *encoder = &tarn_session_at(address)->encoder;
  tarn_stream *stream = &encoder->stream;
  uint8_t *end = stream->states.data + stream->states.size, lengths[3][10];
  const uint8_t modelled = 1;
  size_t states = encoder->kernels->write_states(stream, encoder->tables, end);
  if (stream->failed || !tarn_write_escapes(stream)) return NULL;
  size_t low_bytes = (size_t)(stream->low_count + 7) / 8;
  const tarn_fields parts[] = {
      tarn_fields_of(&modelled, 1),
      tarn_fields_of(lengths[0], put_varint(lengths[0], encoder->image_list.size)),
      tarn_fields_of(encoder->image_list.data, encoder->image_list.size),
      tarn_fields_of(lengths[1], put_varint(lengths[1], low_bytes)),
      tarn_fields_of(stream->low_bits.data, low_bytes),
      tarn_fields_of(lengths[2], put_varint(lengths[2], stream->escapes.size)),
      tarn_fields_of(stream->escapes.data, stream->escapes.size),
      tarn_fields_of(end - states, states)};
  const size_t count = sizeof parts / sizeof *parts;
  jsize length = 0, at = 0;
  for (size_t i = 0; i < count; i++) length += (jsize)parts[i].left;
  jbyteArray payload = (*env)->NewByteArray(env, length);
  for (size_t i = 0; payload && i < count; at += (jsize)parts[i++].left)
    (*env)->SetByteArrayRegion(env, payload, at, (jsize)parts[i].left, (const jbyte *)parts[i].at);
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
  if (tarn_threw(env)) return false;
  for (size_t f = 0; f < encoder->frames; f++)
    sums[f] = 8.0 * (double)encoder->image_list.size / (double)encoder->frames;
  tarn_price_frames(&encoder->stream, encoder->tables, prices, encoder->frames, sums);
  (*env)->SetDoubleArrayRegion(env, bits, 0, (jsize)encoder->frames, sums);
  return true;
}
