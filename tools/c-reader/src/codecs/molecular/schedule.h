/* The bonded rules of a program, laid out for vector registers.
 *
 * Each rule has a SLOT: its place in the columns of numbers below, and that of its bond. A STEP is
 * consecutive slots of one kind whose second and third bonds all come from earlier steps. Parents
 * do not matter to that order, since atoms are placed after all bonds are known. */
#ifndef TARN_MOLECULAR_SCHEDULE_H
#define TARN_MOLECULAR_SCHEDULE_H

#include "../../support/memory.h"

/* Adding this to a float below 2^22 rounds it to a whole number, which the sum's low bits hold. */
#define TARN_ROUNDER 12582912.0f

typedef enum tarn_rule_number {
  /* Floats. A weight is 0 where its bond is absent. */
  TARN_RADIUS_SQUARED,
  TARN_HEIGHT,
  TARN_RING,
  TARN_SECOND_WEIGHT,
  TARN_THIRD_WEIGHT,
  TARN_NORMAL_WEIGHT,
  TARN_PAST_WEIGHT,
  /* Integers. */
  TARN_ANGLE,
  TARN_SELECTOR_MASK, /* 31 if there is a selector, else 0. */
  TARN_STICKY_MASK,   /* 31 if the sector of the frame before counts, else 0. */
  TARN_SYMBOLS,       /* How many symbols of a copy's bonded atoms precede its first residual. */
  /* Where the quads of these bonds start among a copy's. A circle's third may be its past. */
  TARN_SECOND,
  TARN_THIRD,
  TARN_PAST,
  TARN_RULE_NUMBERS
} tarn_rule_number;

typedef struct tarn_step {
  uint32_t first, count; /* Of the slots. */
  uint8_t kind;
  bool has_past;
} tarn_step;

/* A bonded atom, for placing: where the quads of its point, its parent and its bond start. */
typedef struct tarn_link {
  uint32_t atom, parent, bond;
} tarn_link;

/* After the rules' slots and some padding comes one whose bond is always zero, and then one for
 * each rule that uses its past, with its bond in the frame before. */
typedef struct tarn_schedule {
  size_t rule_count, symbol_count, step_count, past_count, sticky_count;
  size_t zero_slot;
  uint32_t *numbers[TARN_RULE_NUMBERS];
  tarn_step *steps;
  tarn_link *links;  /* In the order of the rules. */
  tarn_link *pasts;  /* Those that use their past. */
  tarn_link *sticky; /* Those that count from their sector in the frame before. */
  int32_t *slot_of;  /* For each atom; TARN_NONE if it is free. */
} tarn_schedule;

struct tarn_program;

/* Both return false if memory ran out. The first fills `steps` and `slot_of`, the second the rest.
 */
bool tarn_find_steps(struct tarn_program *program, tarn_arena *arena);
bool tarn_fill_slots(struct tarn_program *program, unsigned precision, bool is_key,
                     tarn_arena *arena);

#endif
