#include "copies.h"

#include <inttypes.h>

#include "chain.h"

enum { LONG_FILE = 1000000, END_OF_A_COPY = 900 << 10, BETWEEN_COPIES = 4096 };

/* A search for the copy of a block that could not be read. */
typedef struct search {
  tarn_status status; /* That failure and its message, which stand if there is no copy. */
  char message[TARN_MESSAGE_SIZE];
  tarn_block damaged;
  tarn_condition condition;
  const tarn_block *headers;
  size_t count; /* 0 if the block is intact. */
} search;

static bool may_be_damage(tarn_status status) {
  return status == TARN_CORRUPT || status == TARN_TRUNCATED || status == TARN_TOO_NEW;
}

static tarn_status start_search(tarn_reader *reader, tarn_status status, uint64_t offset,
                                search *s) {
  s->status = status;
  s->count = 0;
  memcpy(s->message, reader->message, sizeof s->message);
  TARN_TRY(tarn_examine(reader, offset, &s->damaged, &s->condition));
  return s->condition == TARN_INTACT ? TARN_OK : tarn_follow_chain(reader, &s->headers, &s->count);
}

static tarn_status give_up(tarn_reader *reader, const search *s) {
  memcpy(reader->message, s->message, sizeof s->message);
  return s->status;
}

static tarn_status warn(tarn_reader *reader, const search *s, const char *what, uint64_t copy) {
  tarn_copies *copies = &reader->copies;
  uint64_t offset = s->damaged.place.offset;
  for (size_t at = 0; at < copies->reported.size; at += sizeof offset) {
    if (memcmp(copies->reported.data + at, &offset, sizeof offset) == 0) return TARN_OK;
  }
  if (!tarn_buffer_append(&copies->reported, &offset, sizeof offset))
    return tarn_fail_memory(reader);
  tarn_fail(reader, TARN_OK,
            "the %s at byte %" PRIu64 " is damaged, so its second copy at byte %" PRIu64
            " is used; `tarn recover` writes a sound file",
            what, offset, copy);
  if (copies->listener) copies->listener(copies->context, reader->message);
  return TARN_OK;
}

void tarn_on_warning(tarn_reader *reader, tarn_listener listener, void *context) {
  reader->copies.listener = listener;
  reader->copies.context = context;
}

tarn_status tarn_read_model_block(tarn_reader *reader, const tarn_model_reference *reference,
                                  tarn_block *block) {
  tarn_place place = {reference->offset, reference->stored_length};
  tarn_status status = tarn_read_block(reader, TARN_MODEL, place, block);
  if (!may_be_damage(status)) return status;
  search s;
  TARN_TRY(start_search(reader, status, place.offset, &s));
  for (size_t i = 0; i < s.count; i++) {
    tarn_place other = s.headers[i].place;
    if (s.headers[i].kind != TARN_MODEL || other.stored_length != place.stored_length) continue;
    tarn_condition condition;
    TARN_TRY(tarn_examine(reader, other.offset, block, &condition));
    if (condition != TARN_INTACT || other.stored_length < 8 ||
        tarn_load64(block->payload.at) != reference->id)
      continue;
    TARN_TRY(tarn_read_block(reader, TARN_MODEL, other, block));
    return warn(reader, &s, "model", other.offset);
  }
  return give_up(reader, &s);
}

/* Whether the metadata was stored twice, and no gap after the candidate can hide its twin. */
static bool must_be_the_copy(const tarn_reader *reader, const search *s,
                             const tarn_block *candidate) {
  tarn_place damaged = reader->metadata_place;
  uint64_t length = tarn_end_of(damaged) - damaged.offset;
  for (const tarn_block *next = candidate; next < s->headers + s->count; next++) {
    if (next->kind == TARN_GAP && next->place.stored_length >= length &&
        next->place.offset + length + BETWEEN_COPIES <= damaged.offset)
      return false;
  }
  return reader->source.size >= LONG_FILE && tarn_end_of(damaged) >= END_OF_A_COPY;
}

/* Whether the damaged metadata block held the candidate's payload. */
static tarn_status held_the_same(tarn_reader *reader, const search *s, const tarn_block *candidate,
                                 bool *same) {
  uint32_t crc = candidate->payload_crc;
  *same = crc == s->damaged.payload_crc;
  if (*same || s->condition != TARN_NO_HEADER) return TARN_OK;
  *same = must_be_the_copy(reader, s, candidate);
  if (*same) return TARN_OK;
  tarn_block remains = s->damaged;
  remains.place = reader->metadata_place;
  remains.payload_crc = crc;
  tarn_status status = tarn_read_payload(reader, &remains);
  *same = status == TARN_OK;
  return status == TARN_CORRUPT ? TARN_OK : status;
}

tarn_status tarn_read_metadata_block(tarn_reader *reader, tarn_block *block) {
  tarn_place place = reader->metadata_place;
  tarn_status status = tarn_read_block(reader, TARN_METADATA, place, block);
  if (!may_be_damage(status)) return status;
  search s;
  TARN_TRY(start_search(reader, status, place.offset, &s));
  const tarn_block *candidate = NULL;
  for (size_t i = 0; i < s.count && s.headers[i].place.offset < place.offset; i++) {
    if (s.headers[i].kind == TARN_METADATA) candidate = &s.headers[i];
  }
  if (!candidate || candidate->place.stored_length != place.stored_length)
    return give_up(reader, &s);
  bool same;
  tarn_condition condition;
  TARN_TRY(held_the_same(reader, &s, candidate, &same));
  TARN_TRY(tarn_examine(reader, candidate->place.offset, block, &condition));
  if (!same || condition != TARN_INTACT) return give_up(reader, &s);
  TARN_TRY(tarn_read_block(reader, TARN_METADATA, candidate->place, block));
  return warn(reader, &s, "metadata", candidate->place.offset);
}

static bool is_first_piece(tarn_fields payload) {
  char name[256];
  tarn_read_string(&payload, name);
  tarn_varint(&payload);
  return tarn_varint(&payload) == 0 && !payload.failed;
}

tarn_status tarn_load_some_topology(tarn_reader *reader, tarn_topology_loader *load,
                                    void *context) {
  uint64_t stop;
  tarn_status status = load(reader, reader->topology_offset, context, &stop);
  if (!may_be_damage(status) || stop == 0) return status;
  search s, within_copy;
  TARN_TRY(start_search(reader, status, stop, &s));
  for (size_t i = 0; i < s.count; i++) {
    uint64_t offset = s.headers[i].place.offset;
    if (s.headers[i].kind != TARN_TOPOLOGY || offset == reader->topology_offset) continue;
    tarn_block first;
    tarn_condition condition;
    TARN_TRY(tarn_examine(reader, offset, &first, &condition));
    if (condition != TARN_INTACT || !is_first_piece(first.payload)) continue;
    status = load(reader, offset, context, &stop);
    if (status == TARN_OK) return warn(reader, &s, "topology piece", offset);
    if (!may_be_damage(status) || stop == 0) return status;
    TARN_TRY(start_search(reader, status, stop, &within_copy));
    if (within_copy.condition == TARN_INTACT) return give_up(reader, &within_copy);
  }
  return give_up(reader, &s);
}
