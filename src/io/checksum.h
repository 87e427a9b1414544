// The checksums of format version 1. Each is a sum, modulo 2^64, of one scrambled word for each
// value, so that ranks can add up their parts in any order. Changing any one value changes it.
#ifndef OGIVE_IO_CHECKSUM_H
#define OGIVE_IO_CHECKSUM_H

#include "io/slab.h"

#include <jansson.h>
#include <stdint.h>

// This rank's contribution to a dataset's checksum. It depends on the name, the sizes, and each
// 64-bit value and its position.
uint64_t checksum_slab(const char *name, const Slab *slab, const void *values);
// The checksum of every attribute except "checksum" itself.
uint64_t checksum_attributes(const json_t *attributes);

#endif
