/* The channels, runs and tile entries of a frame table. */
#include "block.h"

#include <stdlib.h>

typedef struct parser {
  tarn_fields *in;
  tarn_frame_set *set;
  uint64_t *words;
  size_t items_left; /* Of the 2^19 models, runs and tiles. */
  size_t next_frame; /* The least that the channel's next run may list. */
} parser;

static size_t read_item_count(parser *p) {
  size_t count = tarn_count(p->in, p->items_left, 4);
  p->items_left -= count;
  return count;
}

static bool read_frames(parser *p, const tarn_channel *channel, tarn_run *run) {
  run->frame_count = (size_t)tarn_varint_in(p->in, 1, p->set->frame_count - p->next_frame);
  run->frames = TARN_TAKE(&p->set->arena, uint16_t, run->frame_count);
  if (!run->frames) return false;
  tarn_read_column(p->in, p->words, run->frame_count);
  for (size_t i = 0; i < run->frame_count; i++) {
    tarn_require(p->in, p->words[i] >= p->next_frame && p->words[i] < p->set->frame_count);
    if (p->in->failed) break;
    run->frames[i] = (uint16_t)p->words[i];
    p->next_frame = run->frames[i] + 1u;
    uint64_t atom_count = channel->varies_by_atom ? p->set->rows[run->frames[i]].atom_count : 1;
    tarn_require(p->in, i == 0 || atom_count == run->atom_count);
    run->atom_count = atom_count;
  }
  return true;
}

static void read_form(tarn_fields *in, const tarn_channel *channel, tarn_run *run) {
  unsigned flags = tarn_u8(in);
  run->repeated = flags & 1;
  tarn_require(in, flags < 4 && (run->repeated || channel->varies_by_frame));
  if (!(flags & 2)) return;
  const double limit = 1267650600228229401496703205376.0; /* 2^100 */
  run->resolution = tarn_f64(in);
  tarn_require(in, tarn_is_within(run->resolution, 1 / limit, limit));
  bool fits_f32 = (tarn_f64_bits(run->resolution) & ((1u << 29) - 1)) == 0;
  tarn_require(in, channel->type == TARN_F64 || (channel->type == TARN_F32 && fits_f32));
}

static bool read_tiles(parser *p, const tarn_channel *channel, tarn_run *run) {
  tarn_frame_set *set = p->set;
  run->tile_count = read_item_count(p);
  run->tiles = TARN_TAKE(&set->arena, tarn_tile_entry, run->tile_count);
  if (!run->tiles) return false;
  size_t most_atoms =
      TARN_MAX_VALUES / channel->components / (run->repeated ? 1 : run->frame_count);
  uint64_t atoms = 0;
  for (size_t i = 0; i < run->tile_count; i++) {
    tarn_tile_entry *tile = &run->tiles[i];
    tile->first_atom = atoms;
    tile->atom_count = (uint32_t)tarn_varint_in(p->in, 1, most_atoms);
    tile->codec = (uint32_t)tarn_varint_in(p->in, 0, UINT16_MAX);
    uint64_t model = tarn_varint_in(p->in, 0, set->model_count);
    tile->model = model > 0 ? &set->models[model - 1] : NULL;
    tile->stored_length = (uint32_t)tarn_varint_in(p->in, 0, TARN_MAX_PAYLOAD);
    tile->offset = set->end;
    set->end += TARN_HEADER_SIZE + tile->stored_length;
    atoms += tile->atom_count;
  }
  tarn_require(p->in, atoms == run->atom_count);
  return true;
}

static const char *read_name(parser *p) {
  char text[256];
  tarn_read_string(p->in, text);
  tarn_require(p->in, text[0] != 0);
  return tarn_keep_string(&p->set->arena, text);
}

static bool read_channel(parser *p, tarn_set_channel *channel) {
  tarn_channel *about = &channel->about;
  about->name = read_name(p);
  unsigned type = tarn_u8(p->in);
  unsigned flags = tarn_u8(p->in);
  tarn_require(p->in, type <= TARN_TEXT && flags < 4);
  about->type = p->in->failed ? TARN_F32 : (tarn_type)type;
  about->varies_by_atom = flags & 1;
  about->varies_by_frame = flags & 2;
  about->components = (uint32_t)tarn_varint_in(p->in, 1, UINT16_MAX);
  about->unit = read_name(p);
  channel->run_count = read_item_count(p);
  tarn_require(p->in, channel->run_count > 0);
  channel->runs = TARN_TAKE(&p->set->arena, tarn_run, channel->run_count);
  if (!about->name || !about->unit || !channel->runs) return false;

  p->next_frame = 0;
  for (size_t i = 0; i < channel->run_count && !p->in->failed; i++) {
    if (!read_frames(p, about, &channel->runs[i])) return false;
    read_form(p->in, about, &channel->runs[i]);
    if (!read_tiles(p, about, &channel->runs[i])) return false;
  }
  return true;
}

static const char *name_at(const void *element) {
  return (*(tarn_set_channel *const *)element)->about.name;
}

static int compare_name(const void *name, const void *element) {
  return strcmp((const char *)name, name_at(element));
}

static int compare_channels(const void *a, const void *b) {
  return compare_name(name_at(a), b);
}

bool tarn_read_channels(tarn_fields *in, tarn_frame_set *set, uint64_t *scratch) {
  parser p = {in, set, scratch, ((size_t)1 << 19) - set->model_count, 0};
  size_t count = set->channel_count = tarn_count(in, 4096, 8);
  tarn_require(in, count * set->frame_count <= 1 << 22);
  set->channels = TARN_TAKE(&set->arena, tarn_set_channel, count);
  set->by_name = TARN_TAKE(&set->arena, tarn_set_channel *, count);
  set->present = TARN_TAKE(&set->arena, tarn_channel, count);
  if (!set->channels || !set->by_name || !set->present) return false;
  for (size_t i = 0; i < count; i++) {
    if (!read_channel(&p, set->by_name[i] = &set->channels[i])) return false;
  }
  qsort(set->by_name, count, sizeof *set->by_name, compare_channels);
  for (size_t i = 1; i < count; i++)
    tarn_require(in, compare_channels(&set->by_name[i - 1], &set->by_name[i]) != 0);
  return true;
}

tarn_set_channel *tarn_channel_named(const tarn_frame_set *set, const char *name) {
  void *found = bsearch(name, set->by_name, set->channel_count, sizeof *set->by_name, compare_name);
  return found ? *(tarn_set_channel **)found : NULL;
}

static int compare_run(const void *frame, const void *element) {
  const tarn_run *run = (const tarn_run *)element;
  size_t wanted = *(const size_t *)frame;
  return (wanted > run->frames[run->frame_count - 1]) - (wanted < run->frames[0]);
}

static int compare_frame(const void *frame, const void *element) {
  return (int)*(const size_t *)frame - *(const uint16_t *)element;
}

tarn_run *tarn_run_holding(const tarn_set_channel *channel, size_t frame, size_t *index) {
  tarn_run *run =
      (tarn_run *)bsearch(&frame, channel->runs, channel->run_count, sizeof *run, compare_run);
  void *found =
      run ? bsearch(&frame, run->frames, run->frame_count, sizeof *run->frames, compare_frame)
          : NULL;
  if (!found) return NULL;
  *index = (size_t)((uint16_t *)found - run->frames);
  return run;
}
