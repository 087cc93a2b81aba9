/* The model of spec/codecs/molecular.md. */
#ifndef TARN_MOLECULAR_MODEL_H
#define TARN_MOLECULAR_MODEL_H

#include "../../support/bits.h"
#include "../codec.h"
#include "schedule.h"

enum { TARN_FREE, TARN_OFFSET, TARN_SPHERE, TARN_CIRCLE };
enum { TARN_BASE_ZERO, TARN_BASE_CHAIN, TARN_BASE_SITE, TARN_BASE_PREVIOUS };
enum { TARN_NONE = -1, TARN_MAX_TAPS = 32 };

typedef struct tarn_stage {
  size_t order;
  float taps[TARN_MAX_TAPS];
  uint16_t tables[16];
} tarn_stage;

typedef struct tarn_group {
  unsigned base;
  size_t table_count, stage_count;
  tarn_stage *stages;
  size_t first_rule, rule_count; /* In the program's free_atoms. */
} tarn_group;

typedef struct tarn_rule {
  uint8_t kind, group, angle;
  bool sticky;
  int32_t atom, parent, second, third, selector;
  int32_t second_weight, third_weight, normal_weight, past_weight, cosine;
  uint32_t radius;
  uint16_t tables[3];
} tarn_rule;

typedef struct tarn_program {
  size_t period, group_count, free_count;
  tarn_group *groups;
  tarn_rule *rules;
  uint16_t *free_atoms; /* Group by group, in the order of their rules. */
  tarn_schedule schedule;
} tarn_program;

typedef struct tarn_molecular_model {
  unsigned precision;
  size_t site_count;
  uint32_t *sites; /* With words to spare, for the last register. */
  tarn_program key, steady;
} tarn_molecular_model;

static inline bool tarn_uses_past(const tarn_rule *rule) {
  return rule->kind == TARN_CIRCLE ? rule->third == TARN_NONE : rule->past_weight != 0;
}

static inline uint32_t tarn_read_number(tarn_bits *in, unsigned k) {
  uint64_t word = tarn_peek_bits(in);
  if (TARN_LIKELY(k <= 20 && (word & 0xFFF) != 0)) { /* Then the word holds all of it. */
    unsigned zeros = tarn_bit_length(word & (0 - word)) - 1, width = k + zeros - (zeros > 0);
    in->position += zeros + 1 + width;
    return (uint32_t)(zeros > 0) << width | ((uint32_t)(word >> (zeros + 1)) & ((1u << width) - 1));
  }
  unsigned zeros = tarn_read_unary(in, 32 - k), width = zeros == 0 ? k : k + zeros - 1;
  return (uint32_t)((uint64_t)(zeros > 0) << width | tarn_read_bits(in, width));
}

static inline int32_t tarn_read_signed(tarn_bits *in, unsigned k) {
  return (int32_t)tarn_unzigzag(tarn_read_number(in, k));
}

/* Fails the stream, and returns 0, unless the number is below the limit. */
static inline uint32_t tarn_read_below(tarn_bits *in, size_t limit, unsigned k) {
  uint32_t number = tarn_read_number(in, k);
  if (number >= limit) tarn_fail_bits(in);
  return number < limit ? number : 0;
}

#endif
