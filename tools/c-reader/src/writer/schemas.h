/* spec/metadata.schema.json and spec/topology.schema.json, so that no document is stored that a
 * verifier would refuse. */
#ifndef TARN_SCHEMAS_H
#define TARN_SCHEMAS_H

#include "json_text.h"
#include "writer.h"

enum { TARN_MAX_METADATA = 1 << 22, TARN_MAX_TOPOLOGY = 1 << 30, TARN_MAX_CHANNELS = 4096 };

/* Each refuses an invalid document with the status `invalid`: TARN_BAD_ARGUMENT for one
 * that the caller gives, which also has to be portable, or TARN_CORRUPT for one that is stored. */
tarn_status tarn_check_metadata(tarn_writer *writer, const char *text, size_t size,
                                tarn_status invalid);
tarn_status tarn_check_topology(tarn_writer *writer, const char *text, size_t size,
                                tarn_status invalid);

#endif
