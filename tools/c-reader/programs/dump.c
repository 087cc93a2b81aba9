/* Prints the canonical JSON of an archive or a bare codec vector (spec/conformance.md). */
#include "vector.h"

#include <stdio.h>

#include "dump_archive.h"
#include "json.h"

static bool load_vector(const char *path, tarn_buffer *bytes) {
  FILE *file = fopen(path, "rb");
  if (!file) return false;
  uint8_t chunk[4096];
  size_t size;
  do {
    size = fread(chunk, 1, sizeof chunk, file);
  } while (size > 0 && tarn_buffer_append(bytes, chunk, size) &&
           is_vector(bytes->data, bytes->size));
  fclose(file);
  return size == 0 && is_vector(bytes->data, bytes->size);
}

static int dump_vector(const tarn_buffer *bytes) {
  tarn_codec_memory memory = {{NULL}, NULL, NULL, NULL};
  tarn_tile tile;
  tarn_fault fault;
  tarn_status status = decode_vector(bytes->data, bytes->size, &memory, &tile, &fault);
  if (status == TARN_OK) {
    bool floats = tile.type == TARN_TILE_F32 || tile.type == TARN_TILE_F64;
    print_numbers(tile.values, tarn_value_count(&tile), tarn_value_size(tile.type), floats, 768);
    puts("}");
  }
  tarn_arena_free(&memory.arena);
  return status == TARN_OK ? 0 : print_fault(status, fault);
}

static void print_warning(void *context, const char *warning) {
  fprintf((FILE *)context, "warning: %s\n", warning);
}

static int dump_archive(const char *path, const selection *wanted) {
  tarn_reader *reader;
  tarn_status status = tarn_open(path, &reader);
  if (status == TARN_OK) tarn_on_warning(reader, print_warning, stderr);
  if (status == TARN_OK) status = print_archive(reader, wanted);
  if (status == TARN_OK) printf("\"closed\":%s}\n", tarn_is_closed(reader) ? "true" : "false");
  int exit_status =
      status == TARN_OK
          ? 0
          : print_fault(status, tarn_message(status == TARN_NO_MEMORY ? NULL : reader));
  tarn_close(reader);
  return exit_status;
}

int main(int argc, char **argv) {
  selection wanted;
  tarn_buffer vector = {NULL, 0, 0};
  int exit_status = 2;
  if (!read_selection(&wanted) || argc != 2) {
    fputs(
        "usage: [TARN_DUMP_FRAMES=7,0] [TARN_DUMP_ATOMS=0-2,5] [TARN_DUMP_CHANNELS=forces] "
        "tarn-dump FILE\n",
        stderr);
  } else {
    putchar('{');
    exit_status =
        load_vector(argv[1], &vector) ? dump_vector(&vector) : dump_archive(argv[1], &wanted);
  }
  tarn_buffer_free(&vector);
  free_selection(&wanted);
  return fflush(stdout) == 0 && !ferror(stdout) ? exit_status : 1;
}
