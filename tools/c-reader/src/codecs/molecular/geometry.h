/* One bonded rule, applied to many lanes. */
#ifndef TARN_MOLECULAR_GEOMETRY_H
#define TARN_MOLECULAR_GEOMETRY_H

#include "model.h"

/* Adding this to a float below 2^22 rounds it to a whole number, which the sum's low bits hold. */
#define TARN_ROUNDER 12582912.0f

/* Each pointer is to a column with a float for each lane and some padding. A vector's columns of y
 * and z follow `stride` floats apart, and so do the residuals. */
typedef struct tarn_bond_job {
  unsigned kind;
  size_t lanes, stride;
  size_t most_at_once; /* A lane that uses its past has to wait for it. */
  float radius, height;
  float second_weight, third_weight, normal_weight, past_weight;
  const float *second, *third, *past; /* NULL where unused. */
  const float *residuals;
  /* For a sphere, what its face adds to the axis, and its sign. For a circle, cosine and sine. */
  const float *selected;
  float *bond;
} tarn_bond_job;

void tarn_find_bonds(const tarn_bond_job *job);

#if defined(__GNUC__) && defined(__x86_64__) && !defined(TARN_SCALAR) && !defined(TARN_NO_AVX2)
#define TARN_AVX2
void tarn_find_bonds_avx2(const tarn_bond_job *job);
#endif

#endif
