#define _GNU_SOURCE // dladdr
#include "formats/cgns/library.h"

#include <dlfcn.h>
#include <string.h>

void cgns_leave_hdf5_open(void) {
  Dl_info found;
  void *function = dlsym(RTLD_DEFAULT, "cgio_open_file");
  if (function == NULL || dladdr(function, &found) == 0) return;
  void *library = dlopen(found.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
  if (library == NULL) return;
  function = dlsym(library, "H5dont_atexit");
  int (*dont_atexit)(void) = NULL;
  memcpy(&dont_atexit, &function, sizeof dont_atexit);
  if (dont_atexit != NULL) (void)dont_atexit(); // fails if it has been called: one HDF5 serves both
  (void)dlclose(library);
}
