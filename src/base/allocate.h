#ifndef OGIVE_BASE_ALLOCATE_H
#define OGIVE_BASE_ALLOCATE_H

#include <stddef.h>

// Zeroed memory on a cache-line boundary, for free(). `pointer` is the address of a pointer.
int allocate_aligned(size_t bytes, void *pointer);

#define ALLOCATE(count, pointer) allocate_aligned((size_t)(count) * sizeof **(pointer), pointer)

#endif
