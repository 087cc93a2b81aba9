/* Keeps the decoded tiles of one run for each channel. Their buffers pass to the next run, since
 * fresh memory costs about as much as a fast codec. */
#include "tiles.h"

static bool pop_spare(tarn_cache *cache, tarn_buffer *buffer) {
  if (cache->spares.size == 0) return false;
  cache->spares.size -= sizeof *buffer;
  memcpy(buffer, cache->spares.data + cache->spares.size, sizeof *buffer);
  cache->used -= buffer->capacity;
  return true;
}

static void free_spares(tarn_cache *cache) {
  tarn_buffer spare;
  while (pop_spare(cache, &spare)) tarn_buffer_free(&spare);
}

/* From the last tile to the first, so that like tiles of the next run get the same buffers. */
static void release_run(tarn_cache *cache, tarn_set_channel *channel) {
  for (size_t i = channel->cached_run ? channel->cached_run->tile_count : 0; i-- > 0;) {
    tarn_buffer *buffer = &channel->cached_run->tiles[i].decoded;
    if (buffer->data && !tarn_buffer_append(&cache->spares, buffer, sizeof *buffer)) {
      cache->used -= buffer->capacity;
      tarn_buffer_free(buffer);
    }
    memset(buffer, 0, sizeof *buffer);
  }
  channel->cached_run = NULL;
}

static void release_all(tarn_reader *reader) {
  for (size_t i = reader->set.channel_count; i-- > 0;)
    release_run(&reader->cache, &reader->set.channels[i]);
  reader->cache.overflow_tile = NULL;
}

void tarn_drop_set(tarn_reader *reader) {
  release_all(reader);
  tarn_arena_free(&reader->set.arena);
  memset(&reader->set, 0, sizeof reader->set);
}

void tarn_free_cache(tarn_cache *cache) {
  free_spares(cache);
  tarn_buffer_free(&cache->spares);
  tarn_buffer_free(&cache->overflow);
}

void tarn_set_cache_limit(tarn_reader *reader, size_t bytes) {
  release_all(reader);
  tarn_free_cache(&reader->cache);
  reader->cache.limit = bytes;
}

/* When the cache is full, the tiles in it stay: with every frame passing over all tiles, making
 * room would throw each one out just before it is needed again. */
static void keep(tarn_cache *cache, tarn_tile_entry *entry, tarn_buffer buffer) {
  if (buffer.capacity > cache->limit - cache->used) free_spares(cache);
  if (buffer.capacity <= cache->limit - cache->used) {
    cache->used += buffer.capacity;
    entry->decoded = buffer;
  } else {
    tarn_buffer_free(&cache->overflow);
    cache->overflow = buffer;
    cache->overflow_tile = entry;
  }
}

tarn_status tarn_get_tile(tarn_reader *reader, tarn_set_channel *channel, tarn_run *run,
                          tarn_tile_entry *entry, const uint8_t **decoded) {
  tarn_cache *cache = &reader->cache;
  if (channel->cached_run != run) release_run(cache, channel);
  channel->cached_run = run;
  if (!entry->decoded.data && entry != cache->overflow_tile) {
    tarn_buffer buffer = {NULL, 0, 0};
    pop_spare(cache, &buffer);
    tarn_status status = tarn_decode_tile(reader, channel, run, entry, &buffer);
    if (status != TARN_OK) {
      tarn_buffer_free(&buffer);
      return status;
    }
    keep(cache, entry, buffer);
  }
  *decoded = entry->decoded.data ? entry->decoded.data : cache->overflow.data;
  return TARN_OK;
}
