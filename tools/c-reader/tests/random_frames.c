#include "random_frames.h"

#include <math.h>

#include "../src/writer/json_text.h"

enum { CHANNELS = 7 };

static const char *const names[CHANNELS] = {"positions", "velocities", "id", "\"quoted\"\\\n",
                                            "énergie",   "species",    "🌊"};
static const char *const words[] = {"", "C", "OW", "Å", "two words", "line\nend", "🌊"};

typedef struct sample {
  tarn_frame frame;
  tarn_channel channels[CHANNELS];
  const void *values[CHANNELS];
  tarn_arena arena;
} sample;

uint64_t random_below(uint64_t *state, uint64_t limit) {
  uint64_t z = *state += UINT64_C(0x9E3779B97F4A7C15);
  z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
  z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
  return (z ^ z >> 31) % limit;
}

static uint64_t stream(uint64_t seed, uint64_t purpose, uint64_t ordinal) {
  uint64_t state = seed << 40 ^ purpose << 32 ^ ordinal;
  return random_below(&state, UINT64_MAX);
}

static tarn_channel channel_of(uint64_t seed, size_t index, double *precision) {
  static const double precisions[] = {0, 0, 0, 0.001, 0.00001, 0.3};
  uint64_t r = stream(seed, index, UINT32_MAX);
  tarn_channel c = {names[index],
                    index ? "1" : "nm",
                    (tarn_type)random_below(&r, index ? 5 : 2),
                    3,
                    true,
                    true,
                    0};
  if (index > 0) {
    c.components = 1 + (uint32_t)random_below(&r, 4);
    c.varies_by_atom = random_below(&r, 3) > 0;
    c.varies_by_frame = random_below(&r, 4) > 0;
  }
  *precision = c.type <= TARN_F64 ? precisions[random_below(&r, 6)] : 0;
  c.resolution = random_below(&r, 2) ? 1000 : 0;
  return c;
}

/* Molecules that drift, with now and then an outlier at a power of two. */
static int32_t point_of(uint64_t *r, uint64_t seed, size_t i, size_t components, unsigned noise) {
  uint64_t molecule = stream(seed, 20, i / components / 3 * components + i % components);
  uint32_t point = (uint32_t)(molecule % 8000 + random_below(r, UINT64_C(1) << noise)) - 1000;
  return (int32_t)(random_below(r, 2000) ? point : point + (1u << random_below(r, 32)));
}

static const void *values_of(sample *s, const tarn_channel *c, uint64_t seed, uint64_t r) {
  size_t count = (c->varies_by_atom ? (size_t)s->frame.atom_count : 1) * c->components;
  void *values = tarn_arena_take(&s->arena, count, 8);
  CHECK(values);
  uint64_t style = random_below(&r, 12);
  unsigned noise = (unsigned)(seed % 5 ? seed % 11 : seed / 5 % 33);
  for (size_t i = 0; i < count; i++) {
    int32_t point = point_of(&r, seed, i, c->components, noise);
    uint64_t bits = random_below(&r, UINT64_MAX);
    double off_grid = style < 5 ? (double)(bits % 1001) * 1e-6 : 0;
    if (c->type == TARN_F32)
      ((float *)values)[i] =
          style == 0 ? tarn_f32_of((uint32_t)bits) : (float)point * 0.001f + (float)off_grid;
    if (c->type == TARN_F64)
      ((double *)values)[i] = style == 0 ? tarn_f64_of(bits) : point / 1000.0 + off_grid;
    if (c->type == TARN_I32) ((int32_t *)values)[i] = style == 0 ? (int32_t)bits : point;
    if (c->type == TARN_I64) ((int64_t *)values)[i] = style == 0 ? (int64_t)bits : point;
    if (c->type == TARN_TEXT) ((const char **)values)[i] = words[bits % 7];
  }
  return values;
}

uint64_t random_atom_count(uint64_t seed, uint64_t ordinal) {
  if (seed % 4 == 3) return stream(seed, 11, ordinal / 3) % 20;
  uint64_t system = stream(seed, 11, 0);
  return seed % 16 == 5 ? 3000 + system % 1000 : 1 + system % 90;
}

static void describe(tarn_frame *f, uint64_t seed, uint64_t ordinal) {
  uint64_t r = stream(seed, 10, ordinal);
  f->atom_count = random_atom_count(seed, ordinal);
  bool regular = seed % 2 == 0;
  f->has_step = regular || random_below(&r, 2);
  f->step = regular ? 500 * (int64_t)ordinal : (int64_t)random_below(&r, UINT64_MAX);
  f->has_time = regular || random_below(&r, 2);
  f->time = regular               ? 0.1 * (double)ordinal
            : random_below(&r, 9) ? tarn_f64_of(random_below(&r, UINT64_MAX))
                                  : tarn_f64_of(UINT64_MAX);
  f->has_cell = random_below(&r, 5) > 0;
  f->time_unit = "ps";
  f->cell_unit = "nm";
  for (int i = 0; i < 3; i++) {
    f->periodic[i] = random_below(&r, 4) > 0;
    f->origin[i] = regular ? 0 : -(double)random_below(&r, 9);
    for (int j = 0; j <= i; j++)
      f->cell[i][j] = (i == j ? 8 : 0) + (double)random_below(&r, 99) / 77;
  }
}

static void make(sample *s, uint64_t seed, uint64_t ordinal, double *precisions) {
  memset(s, 0, sizeof *s);
  describe(&s->frame, seed, ordinal);
  s->frame.channels = s->channels;
  for (size_t i = 0; i < CHANNELS; i++) {
    size_t place = s->frame.channel_count;
    tarn_channel c = channel_of(seed, i, &precisions[place]);
    uint64_t stride = i == 0 ? 1 : stream(seed, i, UINT32_MAX - 1) % 4;
    if (stride == 0 || ordinal % stride != 0 ||
        (seed % 4 == 3 && stream(seed, 12, ordinal) % 9 == 0))
      continue;
    uint64_t version = !c.varies_by_frame ? 0 : i % 3 == 2 ? ordinal / 5 : ordinal;
    s->values[place] = values_of(s, &c, seed, stream(seed, i, version));
    s->channels[s->frame.channel_count++] = c;
  }
}

tarn_status set_random_precisions(tarn_writer *writer, uint64_t seed) {
  tarn_status status = TARN_OK;
  for (size_t i = 0; status == TARN_OK && i < CHANNELS; i++) {
    double precision;
    channel_of(seed, i, &precision);
    status = tarn_set_precision(writer, names[i], precision);
  }
  return status;
}

bool making_sample;

tarn_status write_random_frame(tarn_writer *writer, uint64_t seed, uint64_t ordinal) {
  sample s;
  double precisions[CHANNELS];
  making_sample = true;
  make(&s, seed, ordinal, precisions);
  making_sample = false;
  tarn_status status = tarn_write_frame(writer, &s.frame, s.values);
  tarn_arena_free(&s.arena);
  return status;
}

/* Each frame is rounded once, so where two archives were joined the larger bound holds. */
static double recorded_bound(tarn_reader *reader, const char *channel) {
  const char *json;
  size_t size;
  CHECK(tarn_read_metadata(reader, &json, &size) == TARN_OK);
  double bound = 0;
  tarn_json_walk loss = tarn_json_enter(tarn_json_get(tarn_json_of(json, size), "losses"));
  while (tarn_json_next(&loss)) {
    if (tarn_json_is(tarn_json_get(loss.value, "channel"), channel))
      bound = fmax(bound, tarn_json_number(tarn_json_get(loss.value, "amount")));
  }
  return bound;
}

static void check_values(tarn_reader *reader, uint64_t ordinal, sample *s, size_t place,
                         double precision) {
  const tarn_channel *c = &s->channels[place];
  size_t count = (c->varies_by_atom ? (size_t)s->frame.atom_count : 1) * c->components;
  if (c->type == TARN_TEXT) {
    const char *text;
    size_t size;
    CHECK(tarn_read_text(reader, ordinal, c->name, NULL, 0, &text, &size) == TARN_OK);
    for (size_t i = 0; i < count; i++, text += strlen(text) + 1)
      CHECK(strcmp(text, ((const char *const *)s->values[place])[i]) == 0);
    return;
  }
  size_t width = c->type == TARN_F32 || c->type == TARN_I32 ? 4 : 8;
  void *found = tarn_arena_take(&s->arena, count, width);
  const void *given = s->values[place];
  CHECK(tarn_read_values(reader, ordinal, c->name, NULL, 0, c->type, found, count) == TARN_OK);
  if (memcmp(found, given, count * width) == 0) return;
  double bound = recorded_bound(reader, c->name);
  CHECK(precision > 0 && bound > 0 && bound < 1.01 * precision);
  for (size_t i = 0; i < count; i++) {
    CHECK(fabs(width == 4 ? (double)((float *)found)[i] - ((const float *)given)[i]
                          : ((double *)found)[i] - ((const double *)given)[i]) <= bound);
  }
}

static void check_description(const tarn_frame *found, const tarn_frame *given) {
  CHECK(found->atom_count == given->atom_count && found->channel_count == given->channel_count);
  CHECK(found->has_step == given->has_step && (!given->has_step || found->step == given->step));
  CHECK(found->has_time == given->has_time && found->has_cell == given->has_cell);
  CHECK(!given->has_time || tarn_f64_bits(found->time) == tarn_f64_bits(given->time));
  CHECK(!given->has_cell ||
        (memcmp(found->cell, given->cell, sizeof given->cell) == 0 &&
         memcmp(found->origin, given->origin, sizeof given->origin) == 0 &&
         memcmp(found->periodic, given->periodic, sizeof given->periodic) == 0));
}

void check_random_frames(const char *path, uint64_t seed, uint64_t count) {
  tarn_reader *reader;
  about(path);
  CHECK(tarn_open(path, &reader) == TARN_OK && tarn_check_ending(reader) == TARN_OK);
  CHECK(tarn_frame_count(reader) == count);
  for (uint64_t ordinal = 0; ordinal < count; ordinal++) {
    sample s;
    double precisions[CHANNELS];
    make(&s, seed, ordinal, precisions);
    tarn_frame found;
    CHECK(tarn_read_frame(reader, ordinal, &found) == TARN_OK);
    check_description(&found, &s.frame);
    for (size_t i = 0; i < s.frame.channel_count; i++)
      check_values(reader, ordinal, &s, i, precisions[i]);
    tarn_arena_free(&s.arena);
  }
  tarn_close(reader);
}
