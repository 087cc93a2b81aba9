/* Chooses the folding as FoldingFinder does: by a sample of the tile's atoms. */
#include "encoder.h"

enum { SAMPLES = 512, CORNERS = 3, KINDS = 3 };

typedef struct tally {
  uint32_t corners[CORNERS][3];
  /* Key free atoms, other free atoms and bonded ones: how often they cross the cell's boundary,
   * and how often they lie outside the box at each corner. */
  unsigned crossing[KINDS], outside[CORNERS][KINDS];
} tally;

static void find_corners(const tarn_encoder *encoder, const uint32_t *edges, tally *t) {
  int32_t low[3], high[3];
  encoder->kernels->find_bounds(tarn_points_of(encoder, 0), encoder->plans->atoms, low, high);
  for (int k = 0; k < 3; k++) {
    t->corners[1][k] = 0 - edges[4 * k] / 2;
    t->corners[2][k] = (uint32_t)(((int64_t)low[k] + high[k] + 1) >> 1) + t->corners[1][k];
  }
}

static bool is_outside(const uint32_t *edges, const uint32_t *v, const uint32_t *low) {
  return (v[0] - low[0] > edges[0] - 1) | (v[1] - low[1] > edges[4] - 1) |
         (v[2] - low[2] > edges[8] - 1);
}

static void count(const tarn_encoder *encoder, const uint32_t *edges, size_t frame, uint32_t atom,
                  tally *t) {
  const tarn_program *program =
      (frame == 0 ? &encoder->plans->key : &encoder->plans->steady)->program;
  uint32_t period = (uint32_t)program->period, place = atom % period;
  const tarn_rule *rule = &program->rules[place];
  const uint32_t *first = tarn_points_of(encoder, frame), *copy = first + 3 * (atom - place);
  const uint32_t *point = copy + 3 * rule->atom;
  unsigned kind = rule->kind != TARN_FREE ? 2 : frame > 0;
  const uint32_t *base = kind == 2       ? copy + 3 * rule->parent
                         : kind == 1     ? point - encoder->pitch
                         : copy == first ? first
                                         : point - 3 * period;
  const uint32_t offset[3] = {point[0] - base[0], point[1] - base[1], point[2] - base[2]};
  const uint32_t centred[3] = {0 - edges[0] / 2, 0 - edges[4] / 2, 0 - edges[8] / 2};
  t->crossing[kind] += is_outside(edges, offset, centred);
  for (int c = 0; c < CORNERS; c++) t->outside[c][kind] += is_outside(edges, point, t->corners[c]);
}

void tarn_choose_folding(tarn_encoder *encoder, const uint32_t *edges) {
  tally t = {{{0}}, {0}, {{0}}};
  find_corners(encoder, edges, &t);
  uint32_t atoms = (uint32_t)encoder->plans->atoms, frames = (uint32_t)encoder->frames;
  uint32_t samples = frames * atoms < SAMPLES ? frames * atoms : SAMPLES;
  for (uint32_t sample = 0; sample < samples; sample++) {
    uint32_t atom = (uint32_t)((uint64_t)(sample * 0x9E3779B9u) * atoms >> 32);
    size_t frame = sample % 8 == 0 ? 0 : sample * frames / samples;
    count(encoder, edges + 9 * frame, frame, atom, &t);
  }
  unsigned most_saved = 0, best = 0;
  encoder->folding = 0;
  for (unsigned c = 0; c < CORNERS; c++) {
    unsigned saved = 0, flags = 0;
    for (unsigned kind = 0; kind < KINDS; kind++) {
      if (t.outside[c][kind] >= t.crossing[kind]) continue;
      saved += t.crossing[kind] - t.outside[c][kind];
      flags |= 1u << kind;
    }
    if (saved > most_saved) most_saved = saved, best = c, encoder->folding = flags;
  }
  memcpy(encoder->corner, t.corners[best], sizeof encoder->corner);
}
