/* Checked allocation. */
#ifndef TARN_MEMORY_H
#define TARN_MEMORY_H

#include "exact.h"

/* Allocations that are freed together. An arena of zeros is empty. */
typedef struct tarn_arena {
  union tarn_allocation *last;
} tarn_arena;

/* Room for `count` items, filled with zeros, or NULL. */
void *tarn_arena_take(tarn_arena *arena, size_t count, size_t size);
/* The bytes that have been taken. */
size_t tarn_arena_size(const tarn_arena *arena);
void tarn_arena_free(tarn_arena *arena);

#define TARN_TAKE(arena, type, count) ((type *)tarn_arena_take(arena, count, sizeof(type)))

/* Bytes that grow. A buffer of zeros is empty. */
typedef struct tarn_buffer {
  uint8_t *data;
  size_t size, capacity;
} tarn_buffer;

/* Sets the size. The contents are undefined afterwards. */
bool tarn_buffer_reset(tarn_buffer *buffer, size_t size);
bool tarn_buffer_append(tarn_buffer *buffer, const void *bytes, size_t length);
void tarn_buffer_free(tarn_buffer *buffer);

#endif
