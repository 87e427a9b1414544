#include "base/allocate.h"

#include "base/error.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20 };

int allocate_aligned(size_t bytes, void *pointer) {
  void *memory = NULL;
  const size_t alignment = bytes >= HUGE_PAGE ? HUGE_PAGE : CACHE_LINE;
  if (posix_memalign(&memory, alignment, bytes > 0 ? bytes : 1) != 0)
    return FAILURE(
        ERROR_SYSTEM,
        "out of memory while allocating %zu bytes; use fewer cells or more compute nodes", bytes);
#ifdef MADV_HUGEPAGE
  // Only advice: without huge pages a run is slower, never wrong.
  if (bytes >= HUGE_PAGE) (void)madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  memset(memory, 0, bytes);
  memcpy(pointer, &memory, sizeof memory);
  return 0;
}
