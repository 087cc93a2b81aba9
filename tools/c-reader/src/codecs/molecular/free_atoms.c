/* spec/codecs/molecular.md, "Free atoms". */
#include "decoder.h"

/* A group's symbols are read in chunks that stay in the first cache. It is a multiple of the
 * padding and of the usual numbers of components, so that all chunks have the same codes. */
enum { CHUNK = 3 * TARN_SPARE_WORDS };

typedef struct chunk_codes {
  uint32_t tables[CHUNK], phase_masks[CHUNK], starts[CHUNK + 1];
} chunk_codes;

static const tarn_stage *stage_of(const tarn_group *group, size_t frame) {
  const tarn_stage *stage = group->stages + group->stage_count - 1;
  while (stage->order > 0 && stage->order >= frame) stage--;
  return stage;
}

/* Lists the codes of `count` symbols from `first`, and zeros for the lanes beyond them. */
static void list_codes(const tarn_symbol_code *codes, size_t code_count, size_t components,
                       size_t first, size_t count, chunk_codes *chunk) {
  if (count < CHUNK) memset(chunk, 0, sizeof *chunk);
  uint32_t start = chunk->starts[0] = 0;
  for (size_t i = 0, c = first % components, t = c % code_count; i < count; i++) {
    chunk->tables[i] = codes[t].table;
    chunk->phase_masks[i] = codes[t].phase_mask;
    chunk->starts[i + 1] = start += codes[t].shift;
    if (++t == code_count) t = 0;
    if (++c == components) c = t = 0;
  }
}

/* Where a group's offsets of a frame are kept. */
static uint32_t *history_of(const tarn_molecular *decoder, const tarn_pass *pass,
                            const tarn_group *group, size_t frame) {
  return pass->history + frame % pass->history_rows * pass->history_pitch +
         group->first_rule * pass->copies * decoder->tile.components;
}

static void read_offsets(const tarn_molecular *decoder, const tarn_pass *pass,
                         const tarn_group *group, size_t frame, tarn_symbol_input *input,
                         uint32_t *offsets) {
  const tarn_kernels *kernels = decoder->kernels;
  const tarn_stage *stage = stage_of(group, frame);
  size_t components = decoder->tile.components;
  size_t total = group->rule_count * pass->copies * components;
  size_t code_count = group->table_count < components ? group->table_count : components;
  tarn_symbol_code codes[16];
  bool alike = true;
  for (size_t t = 0; t == 0 || t < code_count; t++) {
    codes[t] = tarn_residual_code(decoder->distributions, stage->tables[t], true);
    alike &= stage->tables[t] == stage->tables[0] && (stage->order == 0 || !codes[t].phase_mask);
  }

  chunk_codes chunk;
  uint32_t eighths[CHUNK], phased_tables[CHUNK];
  tarn_symbol_job symbols = tarn_job_of_code(decoder->distributions, codes[0]);
  if (!alike) {
    symbols.entries = decoder->distributions->entries;
    symbols.tables = stage->order > 0 ? phased_tables : chunk.tables;
    symbols.starts = chunk.starts;
  }
  tarn_filter_job filter;
  filter.stage = stage;
  filter.tables = alike ? NULL : chunk.tables;
  filter.phase_masks = chunk.phase_masks;
  for (size_t k = 0; k < stage->order; k++)
    filter.past[k] = history_of(decoder, pass, group, frame - 1 - k);
  uint32_t *history = group->stage_count > 1 && pass->history_rows > 0
                          ? history_of(decoder, pass, group, frame)
                          : NULL;

  size_t most = alike && stage->order == 0 ? total : (size_t)CHUNK;
  for (size_t first = 0; first < total; first += most) {
    size_t count = total - first < most ? total - first : most;
    if (!alike && (first == 0 || CHUNK % components != 0))
      list_codes(codes, code_count, components, first, count, &chunk);
    if (stage->order > 0) kernels->predict(&filter, first, count, eighths, phased_tables);
    kernels->read_symbols(input, &symbols, 0, count, offsets + first);
    if (history) {
      kernels->add_predictions(stage->order > 0 ? eighths : NULL, count, offsets + first,
                               history + first);
    }
  }
}

static uint32_t *offsets_ahead(const tarn_molecular *decoder, const tarn_group *group) {
  return decoder->offsets_ahead + 3 * group->first_rule * decoder->steady.copies;
}

void tarn_read_offsets_ahead(tarn_molecular *decoder) {
  const tarn_pass *pass = &decoder->steady;
  for (size_t g = 0; g < pass->program->group_count; g++) {
    const tarn_group *group = &pass->program->groups[g];
    if (group->rule_count == 0) continue;
    read_offsets(decoder, pass, group, decoder->frame + 1, &decoder->ahead.input,
                 offsets_ahead(decoder, group));
  }
}

/* Each atom starts from the one before, so these go one by one. */
static void place_chain(tarn_molecular *decoder, const tarn_pass *pass, const tarn_group *group,
                        const tarn_fold *fold) {
  const uint16_t *atoms = pass->program->free_atoms + group->first_rule;
  const uint32_t *offset = pass->symbols;
  size_t period = pass->program->period, end = decoder->tile.atoms;
  tarn_grid_point v = {0, 0, 0};
  for (size_t r = 0; r < group->rule_count; r++) {
    for (size_t atom = atoms[r]; atom < end; atom += period, offset += 3) {
      v.x += offset[0], v.y += offset[1], v.z += offset[2];
      if (fold) v = tarn_wrap(fold, v);
      v = tarn_take_image(&decoder->images, atoms[r], atom, v);
      tarn_set_point(decoder->points + 4 * atom, v);
    }
  }
}

/* The points that a group's atoms start from, or NULL for a chain and for zero. */
static const uint32_t *bases_of(const tarn_molecular *decoder, const tarn_group *group) {
  if (group->base == TARN_BASE_SITE) return decoder->model->sites;
  return group->base == TARN_BASE_PREVIOUS ? decoder->points : NULL;
}

static void place_points(tarn_molecular *decoder, const tarn_pass *pass, const tarn_group *group,
                         const tarn_fold *fold) {
  tarn_free_job job = {
      pass->members + group->first_rule * pass->copies, pass->symbols, bases_of(decoder, group),
      group->base == TARN_BASE_SITE ? 3u : 4u,          fold,          decoder->points};
  decoder->kernels->place_free_atoms(&job, group->rule_count * pass->copies);
  for (size_t r = 0; r < group->rule_count && decoder->images.in_frame > 0; r++) {
    tarn_add_images(&decoder->images, pass->program->free_atoms[group->first_rule + r],
                    decoder->points);
  }
}

/* For other than three components, where there is no cell. */
static void place_values(const tarn_molecular *decoder, const tarn_pass *pass,
                         const tarn_group *group) {
  const uint32_t *members = pass->members + group->first_rule * pass->copies;
  const uint32_t *bases = bases_of(decoder, group), *before = NULL, *offset = pass->symbols;
  size_t components = decoder->tile.components;
  for (size_t i = 0; i < group->rule_count * pass->copies; i++) {
    uint32_t *point = decoder->points + components * members[i];
    const uint32_t *base = bases ? bases + components * members[i] : before;
    for (size_t c = 0; c < components; c++) point[c] = (base ? base[c] : 0) + *offset++;
    if (group->base == TARN_BASE_CHAIN) before = point;
  }
}

void tarn_decode_free_atoms(tarn_molecular *decoder, const tarn_pass *pass) {
  const tarn_images *images = &decoder->images;
  bool folded = decoder->frame == 0 ? images->fold_key : images->fold_steady;
  for (size_t g = 0; g < pass->program->group_count; g++) {
    const tarn_group *group = &pass->program->groups[g];
    if (group->rule_count == 0) continue;
    if (decoder->has_read_ahead) {
      memcpy(pass->symbols, offsets_ahead(decoder, group),
             3 * group->rule_count * pass->copies * sizeof *pass->symbols);
    } else {
      read_offsets(decoder, pass, group, decoder->frame, &decoder->input, pass->symbols);
    }
    if (decoder->tile.components != 3) {
      place_values(decoder, pass, group);
    } else if (pass->by_rule) {
      tarn_place_in_columns(decoder, pass, group, folded ? &images->box : NULL);
    } else {
      (group->base == TARN_BASE_CHAIN ? place_chain : place_points)(decoder, pass, group,
                                                                    folded ? &images->box : NULL);
    }
  }
}
