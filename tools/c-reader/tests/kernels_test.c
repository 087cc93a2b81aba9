/* Every set of kernels that this processor can run gives the bits of the scalar twin, in any order
 * of frames and for any range of atoms, on each archive that is named. */
#include "support.h"

#include <stdio.h>
#include <stdlib.h>

#include "../src/codecs/molecular/kernels.h"
#include "../src/container/reader.h"

enum { MOST_FRAMES = 80, MOST_VALUES = 1 << 18, GUARD = 64 };

static size_t compared;

static void compare_channel(tarn_reader **readers, size_t reader_count, uint64_t ordinal,
                            const tarn_channel *channel, tarn_range atoms) {
  static uint64_t expected[MOST_VALUES + GUARD], found[MOST_VALUES + GUARD];
  tarn_type type = below(4) == 0 ? TARN_F64 : channel->type;
  size_t count = atoms.count * channel->components, size = (count + GUARD) * sizeof *found;
  tarn_status usual = TARN_OK;
  for (size_t i = 0; i < reader_count; i++) {
    uint64_t *values = i == 0 ? expected : found;
    memset(values, 0x5A, size);
    tarn_status status =
        tarn_read_values(readers[i], ordinal, channel->name, &atoms, 1, type, values, count);
    if (i == 0) usual = status;
    CHECK(status == usual && (status != TARN_OK || memcmp(values, expected, size) == 0));
  }
  compared += usual == TARN_OK;
}

static void compare_frame(tarn_reader **readers, size_t reader_count, uint64_t ordinal,
                          bool whole) {
  tarn_frame frame;
  if (tarn_read_frame(readers[0], ordinal, &frame) != TARN_OK) return;
  /* The twin starts afresh for each jump, and so is also a check on what the others keep. */
  if (!whole) tarn_set_cache_limit(readers[0], SIZE_MAX);
  for (size_t i = 0; i < frame.channel_count; i++) {
    const tarn_channel *channel = &frame.channels[i];
    tarn_range atoms = {0, channel->varies_by_atom ? frame.atom_count : 1};
    if (channel->type == TARN_TEXT || atoms.count == 0) continue;
    if (!whole) {
      atoms.first = below(atoms.count);
      atoms.count = 1 + below(atoms.count - atoms.first);
    }
    if (atoms.count > MOST_VALUES / channel->components)
      atoms.count = MOST_VALUES / channel->components;
    compare_channel(readers, reader_count, ordinal, channel, atoms);
  }
}

int main(int argc, char **argv) {
  const tarn_kernels *sets[TARN_MOST_KERNEL_SETS];
  size_t set_count = tarn_list_kernels(sets);
  for (int file = 1; file < argc; file++) {
    memory_file bytes = load(argv[file]);
    tarn_reader *readers[1 + TARN_MOST_KERNEL_SETS];
    for (size_t i = 0; i <= set_count; i++) {
      open_memory(&bytes, &readers[i]);
      readers[i]->codec_memory.kernels = sets[i == 0 ? 0 : i - 1];
    }
    uint64_t frames = tarn_frame_count(readers[0]);
    if (frames > MOST_FRAMES) frames = MOST_FRAMES;
    for (uint64_t i = 0; i < frames; i++) compare_frame(readers, 1 + set_count, i, true);
    for (uint64_t i = 0; i < frames && i < 12; i++)
      compare_frame(readers, 1 + set_count, below(frames), false);
    for (size_t i = 0; i <= set_count; i++) tarn_close(readers[i]);
  }
  CHECK(compared > 0);
  for (size_t i = 0; i < set_count; i++) printf("%s%s", i > 0 ? ", " : "", sets[i]->name);
  printf(": the same bits in %zu reads\n", compared);
  return 0;
}
