#define _GNU_SOURCE // fallocate
#include "io/files.h"

#include "base/error.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <time.h>
#include <unistd.h>

bool path_exists(const char *path) { return access(path, F_OK) == 0; }

bool path_is_folder(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool paths_are_one_file(const char *first, const char *second) {
  struct stat a, b;
  return stat(first, &a) == 0 && stat(second, &b) == 0 && a.st_dev == b.st_dev &&
         a.st_ino == b.st_ino;
}

int file_failure(const char *action, const char *path) {
  const bool full = errno == ENOSPC || errno == EDQUOT || errno == EFBIG;
  return FAILURE(ERROR_SYSTEM, "cannot %s %s: %s; %s", action, path, strerror(errno),
                 full ? "free some disk space, then continue with -restart auto"
                      : "choose an -output that you can write to");
}

int folder_make(const char *path) {
  Path part = path_format("%s/", path);
  for (char *slash = strchr(part.text + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    if (mkdir(part.text, 0777) != 0) {
      const int cause = errno == EEXIST ? ENOTDIR : errno;
      if (!path_is_folder(part.text)) {
        errno = cause;
        return file_failure("make the folder", path);
      }
    }
    *slash = '/';
  }
  return 0;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place) {
  (void)status, (void)type, (void)place;
  return remove(path);
}

int path_remove(const char *path) {
  if (nftw(path, remove_entry, 8, FTW_DEPTH | FTW_PHYS) == 0 || errno == ENOENT) return 0;
  return file_failure("remove", path);
}

Path path_partial(const char *path) {
  struct timespec now = {0};
  (void)clock_gettime(CLOCK_REALTIME, &now); // cannot fail for this clock
  return path_format("%s.%lx-%llx%08lx.partial", path, (long)getpid(), (long long)now.tv_sec,
                     now.tv_nsec);
}

int partials_remove(const char *folder, const char *pattern) {
  // The last pattern matches the files that MPI-IO keeps beside a file while it is open.
  const Path partials[] = {path_format("%s.*.partial", pattern), path_format("%s.partial", pattern),
                           path_format("%s.*.partial[.-]*", pattern)};
  struct dirent **entries = NULL;
  const int count = scandir(folder, &entries, NULL, NULL);
  int code = 0;
  for (int index = 0; index < count; index++) {
    const char *name = entries[index]->d_name;
    bool matches = false;
    for (size_t n = 0; n < sizeof partials / sizeof *partials; n++)
      matches |= fnmatch(partials[n].text, name, 0) == 0;
    if (code == 0 && matches) code = path_remove(path_format("%s/%s", folder, name).text);
    free(entries[index]);
  }
  free(entries);
  return code;
}

static bool claim_space(int descriptor, off_t bytes) {
  struct rlimit limit;
  errno = EFBIG;
  if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur < (rlim_t)bytes) return false;
#ifdef __linux__
  // Not posix_fallocate, which falls back on writing to every block from this one rank.
  if (fallocate(descriptor, FALLOC_FL_KEEP_SIZE, 0, bytes) == 0) return true;
  // File systems without fallocate report that in many ways; NFS uses the kernel's own ENOTSUPP.
  if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG) return false;
#endif
  struct statvfs disk;
  if (fstatvfs(descriptor, &disk) != 0 || disk.f_blocks == 0) return true;
  errno = ENOSPC;
  return (double)disk.f_bavail * (double)disk.f_frsize >= (double)bytes;
}

int file_reserve(const char *partial, off_t bytes, const char *path) {
  const int descriptor = open(partial, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
  int code = descriptor >= 0 && claim_space(descriptor, bytes) ? 0 : file_failure("write", path);
  if (descriptor >= 0 && close(descriptor) != 0 && code == 0) code = file_failure("write", path);
  return code;
}

static int flush_to_disk(const char *path) {
  const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return file_failure("open", path);
  // EINVAL: this file system cannot flush a folder.
  const int code = fsync(descriptor) == 0 || errno == EINVAL ? 0 : file_failure("write", path);
  (void)close(descriptor);
  return code;
}

int file_commit(const char *partial, const char *path) {
  TRY(flush_to_disk(partial));
  if (rename(partial, path) != 0) return file_failure("replace", path);
  return flush_to_disk(path_parent(path).text);
}

int file_replace(const char *path, FileWriter *write, const void *context) {
  const Path partial = path_partial(path);
  FILE *stream = fopen(partial.text, "we");
  if (stream == NULL) return file_failure("write", path);
  int code = write(stream, context);
  if (fflush(stream) != 0 || ferror(stream)) code = file_failure("write", path);
  if (fclose(stream) != 0 && code == 0) code = file_failure("write", path);
  if (code == 0) code = file_commit(partial.text, path);
  if (code != 0) (void)unlink(partial.text);
  return code;
}

static int copy_from(FILE *stream, const void *path) {
  FILE *source = fopen(path, "re");
  if (source == NULL) return file_failure("read", path);
  char block[1 << 16];
  size_t length = sizeof block;
  while (length == sizeof block) {
    length = fread(block, 1, sizeof block, source);
    if (fwrite(block, 1, length, stream) != length) break; // file_replace checks the stream
  }
  const int code = ferror(source) ? file_failure("read", path) : 0;
  (void)fclose(source);
  return code;
}

int file_link(const char *from, const char *to) {
  return link(from, to) == 0 ? 0 : file_replace(to, copy_from, from);
}
