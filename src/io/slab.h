// A rank's part of a distributed array, as an HDF5 hyperslab.
#ifndef OGIVE_IO_SLAB_H
#define OGIVE_IO_SLAB_H

#include <hdf5.h>
#include <stdint.h>

enum { SLAB_AXES = 4 };

// One rank's part of an array, slowest axis first. A part may be empty. In writing, the ranks'
// parts must cover the array exactly once.
typedef struct {
  int axes;
  hsize_t size[SLAB_AXES], start[SLAB_AXES], count[SLAB_AXES];
} Slab;

static inline size_t slab_values(const Slab *slab) {
  size_t count = 1;
  for (int axis = 0; axis < slab->axes; axis++) count *= slab->count[axis];
  return count;
}

// The index in the whole array of a value of this part.
static inline uint64_t slab_place(const Slab *slab, size_t index) {
  uint64_t place = 0, stride = 1;
  for (int axis = slab->axes - 1; axis >= 0; axis--) {
    place += (slab->start[axis] + index % slab->count[axis]) * stride;
    index /= slab->count[axis];
    stride *= slab->size[axis];
  }
  return place;
}

#endif
