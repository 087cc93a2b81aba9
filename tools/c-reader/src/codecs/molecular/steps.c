/* Groups rules into steps by list scheduling. A step takes as long with one rule as with a full
 * register, so the longest chain of bonds sets the pace, and other rules fill its spare lanes. */
#include "kernels.h"

enum { KINDS = 4, MOST_REGISTERS = 4 };

typedef struct node {
  uint32_t height;  /* The length of the longest chain of rules that starts here. */
  uint32_t waiting; /* For how many of its second and third. */
  /* Linked lists of the bonds' uses. A use is 1 + 2 * the user's atom, plus 1 if as its third. */
  uint32_t first_use, next_use[2];
  uint8_t kind;
} node;

/* The rules of one kind that are ready, as height * 2^16 + atom, with the greatest first. */
typedef struct heap {
  uint64_t *items;
  size_t size, unscheduled;
} heap;

static void push(heap *ready, const node *nodes, uint32_t atom) {
  heap *h = &ready[nodes[atom].kind];
  uint64_t item = (uint64_t)nodes[atom].height << 16 | atom;
  size_t at = h->size++;
  for (; at > 0 && h->items[(at - 1) / 2] < item; at = (at - 1) / 2)
    h->items[at] = h->items[(at - 1) / 2];
  h->items[at] = item;
}

static uint32_t pop(heap *h) {
  uint64_t top = h->items[0], last = h->items[--h->size];
  size_t at = 0;
  for (size_t child = 1; child < h->size; at = child, child = 2 * at + 1) {
    child += h->items[child + 1] > h->items[child];
    if (h->items[child] <= last) break;
    h->items[at] = h->items[child];
  }
  h->items[at] = last;
  h->unscheduled--;
  return (uint32_t)(top & 0xFFFF);
}

static void link_rules(const tarn_program *program, node *nodes, heap *ready) {
  for (size_t i = program->period; i-- > 0;) {
    const tarn_rule *rule = &program->rules[i];
    if (rule->kind == TARN_FREE) continue;
    node *user = &nodes[rule->atom];
    user->kind = rule->kind;
    user->height++;
    for (uint32_t k = 0; k < 2; k++) {
      int32_t atom = k == 0 ? rule->second : rule->third;
      if (atom == TARN_NONE) continue;
      if (nodes[atom].height < user->height) nodes[atom].height = user->height;
      user->next_use[k] = nodes[atom].first_use;
      nodes[atom].first_use = 1 + 2 * (uint32_t)rule->atom + k;
      user->waiting++;
    }
    ready[rule->kind].unscheduled++;
    if (user->waiting == 0) push(ready, nodes, (uint32_t)rule->atom);
  }
}

static void release_users(node *nodes, uint32_t atom, heap *ready) {
  for (uint32_t use = nodes[atom].first_use; use != 0;) {
    uint32_t user = (use - 1) / 2;
    use = nodes[user].next_use[(use - 1) % 2];
    if (--nodes[user].waiting == 0) push(ready, nodes, user);
  }
}

static uint8_t most_urgent_kind(const heap *ready) {
  uint8_t best = TARN_FREE;
  for (uint8_t kind = TARN_OFFSET; kind < KINDS; kind++) {
    if (ready[kind].size > 0 && (best == TARN_FREE || ready[kind].items[0] > ready[best].items[0]))
      best = kind;
  }
  return best;
}

/* One register, or more where the steps that must follow anyway could not hold the rest. */
static uint32_t size_of_step(const heap *h) {
  size_t registers = h->size / TARN_MOST_LANES;
  if (registers == 0) return (uint32_t)h->size;
  if (h->unscheduled <= TARN_MOST_LANES * (h->items[0] >> 16)) registers = 1;
  if (registers > MOST_REGISTERS) registers = MOST_REGISTERS;
  return (uint32_t)(registers * TARN_MOST_LANES);
}

static void list_steps(const tarn_program *program, node *nodes, heap *ready,
                       tarn_schedule *schedule) {
  link_rules(program, nodes, ready);
  for (uint32_t slot = 0; slot < schedule->rule_count;) {
    tarn_step *step = &schedule->steps[schedule->step_count++];
    step->kind = most_urgent_kind(ready);
    step->first = slot;
    step->count = size_of_step(&ready[step->kind]);
    uint32_t atoms[MOST_REGISTERS * TARN_MOST_LANES];
    for (size_t i = 0; i < step->count; i++) {
      atoms[i] = pop(&ready[step->kind]);
      schedule->slot_of[atoms[i]] = (int32_t)slot++;
    }
    for (size_t i = 0; i < step->count; i++) release_users(nodes, atoms[i], ready);
  }
}

bool tarn_find_steps(tarn_program *program, tarn_arena *arena) {
  tarn_schedule *schedule = &program->schedule;
  size_t rules = schedule->rule_count = program->period - program->free_count;
  schedule->steps = TARN_TAKE(arena, tarn_step, rules);
  schedule->slot_of = TARN_TAKE(arena, int32_t, program->period);
  tarn_arena scratch = {NULL};
  node *nodes = TARN_TAKE(&scratch, node, program->period);
  uint64_t *items = TARN_TAKE(&scratch, uint64_t, (KINDS - 1) * rules);
  bool enough = schedule->steps && schedule->slot_of && nodes && items;
  if (enough) {
    heap ready[KINDS] = {
        {NULL, 0, 0}, {items, 0, 0}, {items + rules, 0, 0}, {items + 2 * rules, 0, 0}};
    for (size_t atom = 0; atom < program->period; atom++) schedule->slot_of[atom] = TARN_NONE;
    list_steps(program, nodes, ready, schedule);
  }
  tarn_arena_free(&scratch);
  return enough;
}
