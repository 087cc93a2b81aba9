/* The kernels, for a file that has defined LANES, KERNEL, and these:
 *
 *   floats, words, masks      LANES floats, unsigned 32-bit integers and truth values
 *   as_floats, as_words       the same bits as the other type
 *   to_floats, truncated      conversions from and to signed integers
 *   shift_signed, less        >> and < on signed integers
 *   not_below, equal          >= on floats, == on words
 *   both, either, any         logic on masks
 *   choose, choose_words      ?: in each lane
 *   rounded, square_root
 *
 * With more than one lane, a register is LANES / 4 quads, and there are also:
 *
 *   join_quads, split_quads   load and store each quad at its own address
 *   zip_low, zip_high         interleave the first or last two words of each quad of two registers
 *   close_gaps                the first three words of each quad, one after another
 *   permuted                  from 8 lanes up: the lanes that another register names
 */
#include "lanes.h"

#include "bit_fields.h"

#include "triples.h"

#include "residuals.h"

#include "walk.h"

#include "symbols.h"

#include "tails.h"

#include "algebra.h"

#include "points.h"

#include "columns.h"

#include "filters.h"

#include "bond_inputs.h"

#include "geometry.h"

#include "bonds.h"

#define ALL_KERNELS(name)                                                                      \
  {                                                                                            \
    name, read_symbols, predict, add_predictions, place_free_atoms, place_column, place_chain, \
        measure_bonds, apply_rule, take_steps, write_points, write_columns, read_tails,        \
        take_float_steps                                                                       \
  }
