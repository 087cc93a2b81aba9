/* Second copies of damaged blocks (spec/second-copies.md). */
#ifndef TARN_COPIES_H
#define TARN_COPIES_H

#include "block.h"

/* Each reads the block, or its copy if the block is damaged. */
tarn_status tarn_read_model_block(tarn_reader *reader, const tarn_model_reference *reference,
                                  tarn_block *block);
tarn_status tarn_read_metadata_block(tarn_reader *reader, tarn_block *block);

/* Reads the whole topology that starts at `offset`. After a fault, `stop` is the offset of the
 * piece that could not be read, or 0 if the fault lies elsewhere. */
typedef tarn_status tarn_topology_loader(tarn_reader *reader, uint64_t offset, void *context,
                                         uint64_t *stop);
/* Loads the topology, or its copy if a piece is damaged. */
tarn_status tarn_load_some_topology(tarn_reader *reader, tarn_topology_loader *load, void *context);

#endif
