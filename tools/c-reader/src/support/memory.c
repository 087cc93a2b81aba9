#include "memory.h"

#include <stdlib.h>

union tarn_allocation {
  struct {
    union tarn_allocation *previous;
    size_t total; /* The bytes of this and all before it. */
  } link;
  long double alignment;
  uint64_t integer_alignment;
};

void *tarn_arena_take(tarn_arena *arena, size_t count, size_t size) {
  const size_t header = sizeof(union tarn_allocation);
  if (count > (SIZE_MAX - header) / size) return NULL;
  union tarn_allocation *allocation = (union tarn_allocation *)calloc(1, header + count * size);
  if (!allocation) return NULL;
  allocation->link.previous = arena->last;
  allocation->link.total = tarn_arena_size(arena) + header + count * size;
  arena->last = allocation;
  return allocation + 1;
}

size_t tarn_arena_size(const tarn_arena *arena) {
  return arena->last ? arena->last->link.total : 0;
}

void tarn_arena_free(tarn_arena *arena) {
  while (arena->last) {
    union tarn_allocation *previous = arena->last->link.previous;
    free(arena->last);
    arena->last = previous;
  }
}

bool tarn_buffer_reset(tarn_buffer *buffer, size_t size) {
  if (!buffer->data || size > buffer->capacity) {
    tarn_buffer_free(buffer);
    buffer->data = (uint8_t *)malloc(size > 0 ? size : 1);
    if (!buffer->data) return false;
    buffer->capacity = size;
  }
  buffer->size = size;
  return true;
}

bool tarn_buffer_append(tarn_buffer *buffer, const void *bytes, size_t length) {
  if (length == 0) return true;
  if (length > SIZE_MAX / 2 - buffer->size) return false;
  size_t size = buffer->size + length;
  if (size > buffer->capacity) {
    size_t capacity = size + buffer->size / 2;
    uint8_t *data = (uint8_t *)realloc(buffer->data, capacity);
    if (!data) return false;
    buffer->data = data;
    buffer->capacity = capacity;
  }
  memcpy(buffer->data + buffer->size, bytes, length);
  buffer->size = size;
  return true;
}

void tarn_buffer_free(tarn_buffer *buffer) {
  free(buffer->data);
  memset(buffer, 0, sizeof *buffer);
}
