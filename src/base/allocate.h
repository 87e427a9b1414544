#ifndef OGIVE_BASE_ALLOCATE_H
#define OGIVE_BASE_ALLOCATE_H

#include <stddef.h>

// Allocates zeroed memory on a cache-line boundary; release it with free(). `pointer` is the
// address of the pointer to set.
int allocate_aligned(size_t bytes, void *pointer);

#define ALLOCATE(count, pointer) allocate_aligned((size_t)(count) * sizeof **(pointer), pointer)

#endif
