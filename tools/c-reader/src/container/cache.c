/* Keeps the open tiles of one run for each channel. Their buffers and decoders pass to the next
 * run, since fresh memory costs about as much as a fast codec. */
#include "tiles.h"

#include <stdlib.h>

enum { SPARES_TO_COMPARE = 16 };

static void free_tile(tarn_open_tile *tile) {
  if (!tile) return;
  tarn_drop_decoder(tile);
  tarn_buffer_free(&tile->values);
  tarn_buffer_free(&tile->payload);
  tarn_buffer_free(&tile->cells);
  free(tile);
}

static void free_spares(tarn_cache *cache) {
  while (cache->spares) {
    tarn_open_tile *spare = cache->spares;
    cache->spares = spare->next_spare;
    cache->used -= spare->cost;
    free_tile(spare);
  }
}

static bool has_decoder_for(const tarn_open_tile *spare, const tarn_tile_entry *entry) {
  return spare->shape.atoms == entry->atom_count &&
         (spare->model ? entry->model && spare->model->reference.id == entry->model->id
                       : !entry->model);
}

/* A spare whose decoder is ready for the tile, or else any, or else an empty one. */
static tarn_open_tile *take_spare(tarn_cache *cache, const tarn_tile_entry *entry) {
  tarn_open_tile **link = &cache->spares;
  for (int i = 0; *link && i < SPARES_TO_COMPARE && !has_decoder_for(*link, entry); i++)
    link = &(*link)->next_spare;
  if (!*link || !has_decoder_for(*link, entry)) link = &cache->spares;
  tarn_open_tile *spare = *link;
  if (!spare) return (tarn_open_tile *)calloc(1, sizeof *spare);
  *link = spare->next_spare;
  cache->used -= spare->cost;
  return spare;
}

/* From the last tile to the first, so that like tiles of the next run get the same spares. */
static void release_run(tarn_cache *cache, tarn_set_channel *channel) {
  for (size_t i = channel->cached_run ? channel->cached_run->tile_count : 0; i-- > 0;) {
    tarn_tile_entry *entry = &channel->cached_run->tiles[i];
    if (!entry->open) continue;
    entry->open->next_spare = cache->spares;
    cache->spares = entry->open;
    entry->open = NULL;
  }
  channel->cached_run = NULL;
}

static void release_all(tarn_reader *reader) {
  for (size_t i = reader->set.channel_count; i-- > 0;)
    release_run(&reader->cache, &reader->set.channels[i]);
  reader->cache.overflow_entry = NULL;
}

void tarn_drop_set(tarn_reader *reader) {
  release_all(reader);
  tarn_arena_free(&reader->set.arena);
  memset(&reader->set, 0, sizeof reader->set);
}

void tarn_free_cache(tarn_cache *cache) {
  free_spares(cache);
  free_tile(cache->overflow);
  cache->overflow = NULL;
}

void tarn_set_cache_limit(tarn_reader *reader, size_t bytes) {
  release_all(reader);
  tarn_free_cache(&reader->cache);
  reader->cache.limit = bytes;
}

static size_t cost_of(const tarn_open_tile *tile) {
  size_t cost =
      sizeof *tile + tile->values.capacity + tile->payload.capacity + tile->cells.capacity;
  if (tile->decoder) cost += tile->frames->size(tile->decoder);
  return tile->model ? cost + tarn_arena_size(&tile->model->arena) : cost;
}

/* When the cache is full, the tiles in it stay: with every frame passing over all tiles, making
 * room would throw each one out just before it is needed again. */
static void keep(tarn_cache *cache, tarn_tile_entry *entry, tarn_open_tile *tile) {
  tile->cost = cost_of(tile);
  if (tile->cost > cache->limit - cache->used) free_spares(cache);
  if (tile->cost <= cache->limit - cache->used) {
    cache->used += tile->cost;
    entry->open = tile;
  } else {
    free_tile(cache->overflow);
    cache->overflow = tile;
    cache->overflow_entry = entry;
  }
}

/* Takes the entry's tile out of the cache, if it is there. */
static tarn_open_tile *take_open(tarn_cache *cache, tarn_tile_entry *entry) {
  tarn_open_tile *tile = entry->open;
  if (tile) {
    cache->used -= tile->cost;
    entry->open = NULL;
  } else if (entry == cache->overflow_entry) {
    tile = cache->overflow;
    cache->overflow = NULL;
    cache->overflow_entry = NULL;
  }
  return tile;
}

tarn_status tarn_get_tile(tarn_reader *reader, tarn_set_channel *channel, tarn_run *run,
                          tarn_tile_entry *entry, size_t frame, const tarn_open_tile **result) {
  tarn_cache *cache = &reader->cache;
  if (channel->cached_run != run) release_run(cache, channel);
  channel->cached_run = run;
  tarn_open_tile *tile = take_open(cache, entry);
  tarn_status status = TARN_OK;
  if (!tile) {
    tile = take_spare(cache, entry);
    if (!tile) return tarn_fail_memory(reader);
    status = tarn_start_tile(reader, channel, run, entry, tile);
  }
  if (status == TARN_OK) status = tarn_reach_frame(reader, tile, frame);
  if (status != TARN_OK) {
    free_tile(tile);
    return status;
  }
  keep(cache, entry, tile);
  *result = tile;
  return TARN_OK;
}
