/* The points of a pass that goes by rule, which lie in columns (decoder.h). */
#include "decoder.h"

/* Takes the first image off the rule's list, and returns the copy that has got it. */
static size_t add_next_image(tarn_images *images, const tarn_pass *pass, size_t atom_of_rule) {
  uint32_t atom = images->listed[images->first[atom_of_rule]].atom;
  size_t copy = atom / (uint32_t)pass->program->period;
  uint32_t *point = tarn_column_of(pass, atom_of_rule) + copy;
  tarn_grid_point v = tarn_column_point_at(point, pass->room);
  tarn_set_column_point(point, pass->room, tarn_take_image(images, atom_of_rule, atom, v));
  return copy;
}

void tarn_add_column_images(tarn_images *images, const tarn_pass *pass, size_t atom_of_rule) {
  while (images->first[atom_of_rule] != 0) add_next_image(images, pass, atom_of_rule);
}

/* An image moves the start of the next atom, so the chain goes in stretches that end at one. */
static tarn_grid_point place_chain(tarn_molecular *decoder, const tarn_pass *pass, size_t atom,
                                   tarn_column_job job, tarn_grid_point before) {
  tarn_images *images = &decoder->images;
  for (size_t copy = 0; copy < pass->copies; copy += job.count) {
    uint32_t image = images->first[atom];
    size_t end = image == 0 ? pass->copies
                            : images->listed[image].atom / (uint32_t)pass->program->period + 1;
    job.count = end - copy;
    decoder->kernels->place_chain(&job, before);
    if (image != 0) add_next_image(images, pass, atom);
    job.offsets += 3 * job.count;
    job.column += job.count;
    before = tarn_column_point_at(job.column - 1, job.room);
  }
  return before;
}

void tarn_place_in_columns(tarn_molecular *decoder, const tarn_pass *pass, const tarn_group *group,
                           const tarn_fold *fold) {
  tarn_grid_point before = {0, 0, 0};
  for (size_t r = 0; r < group->rule_count; r++) {
    size_t atom = pass->program->free_atoms[group->first_rule + r];
    tarn_column_job job = {pass->symbols + 3 * r * pass->copies,
                           group->base == TARN_BASE_PREVIOUS,
                           group->base == TARN_BASE_SITE ? decoder->model->sites + 3 * atom : NULL,
                           3 * pass->program->period,
                           fold,
                           tarn_column_of(pass, atom),
                           pass->room,
                           pass->copies};
    if (group->base == TARN_BASE_CHAIN) {
      before = place_chain(decoder, pass, atom, job, before);
    } else {
      decoder->kernels->place_column(&job);
      tarn_add_column_images(&decoder->images, pass, atom);
    }
  }
}

static void move_points(const tarn_pass *pass, uint32_t *quads, bool into_columns) {
  for (size_t copy = 0; copy < pass->copies; copy++) {
    for (size_t atom = 0; atom < pass->program->period; atom++, quads += 4) {
      uint32_t *column = tarn_column_of(pass, atom) + copy;
      if (into_columns) {
        tarn_set_column_point(column, pass->room, tarn_point_at(quads));
      } else {
        tarn_set_point(quads, tarn_column_point_at(column, pass->room));
      }
    }
  }
}

void tarn_hand_over_points(const tarn_molecular *decoder) {
  if (decoder->key.columns == decoder->steady.columns) return;
  if (decoder->key.columns) move_points(&decoder->key, decoder->points, false);
  if (decoder->steady.columns) move_points(&decoder->steady, decoder->points, true);
}

void tarn_write_from_columns(const tarn_molecular *decoder, const tarn_pass *pass, size_t first,
                             size_t count, float spacing, void *output) {
  size_t period = pass->program->period;
  char *to = (char *)output;
  for (size_t atom = first, end = first + count; atom < end;) {
    size_t copy = atom / period, atoms = 1;
    if (atom % period == 0 && end - atom >= period) {
      size_t copies = (end - atom) / period;
      decoder->kernels->write_columns(pass->columns + copy, pass->room, 3 * period, copies, spacing,
                                      to);
      atoms = copies * period;
    } else {
      uint32_t quad[4] = {0};
      const uint32_t *column = tarn_column_of(pass, atom % period) + copy;
      tarn_set_point(quad, tarn_column_point_at(column, pass->room));
      decoder->kernels->write_points(quad, 1, spacing, to);
    }
    atom += atoms;
    to += 12 * atoms;
  }
}
