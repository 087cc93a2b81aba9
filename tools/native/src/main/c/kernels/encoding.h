/* The encoder's kernels, for a file that has included a processor's lanes. */
#include "codecs/molecular/kernels/lanes.h"

#include "codecs/molecular/kernels/algebra.h"

#include "offsets.h"

#include "free_atoms.h"

#include "residuals.h"

#include "sectors.h"

#include "bundles.h"

#include "symbols.h"

#include "bounds.h"

#include "floats.h"

#include "../xtc/survey.h"

#include "../xtc/decoder.h"

#include "../xtc/encoder.h"

#define ENCODER_KERNELS                                                                       \
  {                                                                                           \
    LANES, encode_free_atoms, encode_bonds, split, write_states, find_bounds, split_floats, { \
      decode_xtc, encode_xtc                                                                  \
    }                                                                                         \
  }
