#include "exercise.h"

#include "../programs/vector.h"

enum { MOST_FRAMES = 40, MOST_CHANNELS = 8, MOST_VALUES = 1 << 16 };

static unsigned statuses;

static bool succeeded(tarn_reader *reader, tarn_status status) {
  CHECK(status != TARN_BAD_ARGUMENT && (status == TARN_OK || tarn_message(reader)[0] != 0));
  statuses |= 1u << status;
  return status == TARN_OK;
}

static void read_text(tarn_reader *reader, uint64_t ordinal, const tarn_channel *channel,
                      tarn_range atoms) {
  const char *text;
  size_t size, strings = 0;
  if (!succeeded(reader, tarn_read_text(reader, ordinal, channel->name, &atoms, 1, &text, &size)))
    return;
  for (size_t i = 0; i < size; i++) strings += text[i] == 0;
  CHECK(strings == atoms.count * channel->components);
}

static void read_numbers(tarn_reader *reader, uint64_t ordinal, const tarn_channel *channel,
                         tarn_range atoms) {
  static uint64_t whole[MOST_VALUES], swapped[MOST_VALUES];
  size_t count = atoms.count * channel->components;
  size_t atom_size =
      channel->components * (channel->type == TARN_F32 || channel->type == TARN_I32 ? 4u : 8u);
  tarn_range halves[] = {{atoms.count / 2, atoms.count - atoms.count / 2}, {0, atoms.count / 2}};
  const char *name = channel->name;
  if (!succeeded(reader,
                 tarn_read_values(reader, ordinal, name, &atoms, 1, channel->type, whole, count)))
    return;
  if (ordinal == 1) tarn_set_cache_limit(reader, 0);
  if (ordinal == 2) tarn_set_cache_limit(reader, SIZE_MAX);
  if (!succeeded(reader,
                 tarn_read_values(reader, ordinal, name, halves, 2, channel->type, swapped, count)))
    return;
  size_t front = halves[1].count * atom_size, back = halves[0].count * atom_size;
  CHECK(memcmp(whole, (char *)swapped + back, front) == 0 &&
        memcmp((char *)whole + front, swapped, back) == 0);

  tarn_type other = channel->type == TARN_F32 ? TARN_F64 : TARN_F32;
  succeeded(reader, tarn_read_values(reader, ordinal, name, &atoms, 1, other, whole, count));
  if (channel->resolution != 0)
    succeeded(reader, tarn_read_grid(reader, ordinal, name, &atoms, 1, (int32_t *)whole, count));
}

static void read_frame(tarn_reader *reader, uint64_t ordinal) {
  tarn_frame frame;
  if (!succeeded(reader, tarn_read_frame(reader, ordinal, &frame))) return;
  for (size_t i = 0; i < frame.channel_count && i < MOST_CHANNELS; i++) {
    const tarn_channel *channel = &frame.channels[i];
    tarn_range atoms = {0, channel->varies_by_atom ? frame.atom_count : 1};
    if (atoms.count > MOST_VALUES / channel->components)
      atoms.count = MOST_VALUES / channel->components;
    (channel->type == TARN_TEXT ? read_text : read_numbers)(reader, ordinal, channel, atoms);
  }

  uint64_t found;
  tarn_frame other;
  if (frame.has_step && succeeded(reader, tarn_find_step(reader, frame.step, frame.step, &found))) {
    CHECK(tarn_read_frame(reader, found, &other) == TARN_OK && other.has_step &&
          other.step == frame.step);
  }
  if (frame.has_time && succeeded(reader, tarn_find_time(reader, frame.time, frame.time, &found))) {
    CHECK(tarn_read_frame(reader, found, &other) == TARN_OK && other.has_time &&
          other.time == frame.time);
  }
}

static bool count_bytes(void *total, const void *bytes, size_t length) {
  *(uint64_t *)total += bytes ? length : 0;
  return true;
}

static void read_documents(tarn_reader *reader) {
  const char *json;
  size_t size, count;
  if (succeeded(reader, tarn_read_metadata(reader, &json, &size))) CHECK(json[size] == 0);
  if (succeeded(reader, tarn_read_topology(reader, &json, &size))) CHECK(json[size] == 0);
  const tarn_attachment *attachments = tarn_attachments(reader, &count);
  for (size_t i = 0; i < count; i++) {
    uint64_t total = 0;
    if (succeeded(reader, tarn_read_attachment(reader, i, count_bytes, &total)))
      CHECK(total == attachments[i].size);
  }
}

unsigned exercise(memory_file *file) {
  if (is_vector(file->bytes, file->size)) {
    tarn_codec_memory memory = {{NULL}, NULL, NULL, NULL};
    tarn_tile tile;
    tarn_fault fault;
    tarn_status status = decode_vector(file->bytes, file->size, &memory, &tile, &fault);
    tarn_arena_free(&memory.arena);
    return 1u << status;
  }
  statuses = 0;
  tarn_reader *reader;
  tarn_status status = open_memory(file, &reader);
  succeeded(reader, status);
  if (!reader) return statuses;

  uint64_t count = tarn_frame_count(reader);
  for (uint64_t ordinal = 0; ordinal < count && ordinal < MOST_FRAMES; ordinal++)
    read_frame(reader, ordinal);
  if (count > 1) {
    read_frame(reader, count - 1);
    read_frame(reader, 0);
  }
  succeeded(reader, tarn_check_ending(reader));
  read_documents(reader);
  tarn_close(reader);
  return statuses;
}
