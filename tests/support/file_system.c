// Preloaded, it makes the local disk act as NFS may: fallocate fails with the kernel's own
// ENOTSUPP. It also lists on standard error each name that is renamed away.
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>

enum { KERNEL_ENOTSUPP = 524 };

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
int fallocate(int descriptor, int mode, off_t offset, off_t length) {
  (void)descriptor, (void)mode, (void)offset, (void)length;
  errno = KERNEL_ENOTSUPP;
  return -1;
}

int rename(const char *from, const char *to) {
  const int code = renameat(AT_FDCWD, from, AT_FDCWD, to);
  if (code == 0) fprintf(stderr, "renamed %s\n", from);
  return code;
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
