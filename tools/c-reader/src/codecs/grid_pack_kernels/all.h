/* The kernels, for a file that has included a processor's lanes, at least eight. */
#include "../molecular/kernels/lanes.h"

#include "../molecular/kernels/bit_fields.h"

#include "../molecular/kernels/triples.h"

#include "planes.h"

#include "reading.h"

#include "writing.h"
