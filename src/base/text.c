#include "base/text.h"

#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
  const char *name, *mark;
  size_t width;    // bytes in a code unit, and in the byte-order mark
  size_t low_byte; // where a unit keeps an ASCII character
} WideEncoding;

// UTF-32 comes first: its little-endian mark begins with that of UTF-16.
static const WideEncoding wide_encodings[] = {{"UTF-32LE", "\xff\xfe\0\0", 4, 0},
                                              {"UTF-32BE", "\0\0\xfe\xff", 4, 3},
                                              {"UTF-16LE", "\xff\xfe", 2, 0},
                                              {"UTF-16BE", "\xfe\xff", 2, 1}};
enum { WIDE_ENCODING_COUNT = sizeof wide_encodings / sizeof *wide_encodings };

static bool is_blank(unsigned char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

// Without a byte-order mark, wide text is recognised by code units that are mostly printable ASCII.
static bool reads_as_ascii(const unsigned char *bytes, size_t size, const WideEncoding *encoding) {
  const size_t units = (size < 4096 ? size : 4096) / encoding->width;
  size_t plain = 0;
  for (size_t u = 0; u < units; u++) {
    const unsigned char *unit = bytes + u * encoding->width;
    bool fits = unit[encoding->low_byte] >= ' ' || is_blank(unit[encoding->low_byte]);
    for (size_t b = 0; b < encoding->width; b++) fits &= b == encoding->low_byte || unit[b] == 0;
    plain += fits;
  }
  return 3 * plain > 2 * units;
}

static const WideEncoding *wide_encoding(const unsigned char *bytes, size_t size) {
  for (int e = 0; e < WIDE_ENCODING_COUNT; e++) {
    const WideEncoding *encoding = &wide_encodings[e];
    if (size >= encoding->width && memcmp(bytes, encoding->mark, encoding->width) == 0)
      return encoding;
  }
  for (int e = 0; e < WIDE_ENCODING_COUNT; e++)
    if (reads_as_ascii(bytes, size, &wide_encodings[e])) return &wide_encodings[e];
  return NULL;
}

bool text_is_wide(const void *bytes, size_t size) { return wide_encoding(bytes, size) != NULL; }

static bool is_utf8(const unsigned char *bytes, size_t size) {
  for (size_t at = 0; at < size;) {
    const unsigned lead = bytes[at++];
    if (lead < 0x80) continue;
    const size_t more = lead >= 0xf0 ? 3 : (lead >= 0xe0 ? 2 : 1);
    if (lead < 0xc2 || lead > 0xf4 || size - at < more) return false;
    unsigned code = lead & (0x3fU >> more);
    for (size_t b = 0; b < more; b++, at++) {
      if ((bytes[at] & 0xc0) != 0x80) return false;
      code = code << 6 | (bytes[at] & 0x3fU);
    }
    static const unsigned least[] = {0, 0x80, 0x800, 0x10000};
    if (code < least[more] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) return false;
  }
  return true;
}

// A unit that the encoding does not define becomes U+FFFD, so it can never pass for a digit.
static int convert(const char *name, const char *bytes, size_t size, size_t width, Text *text) {
  iconv_t converter = iconv_open("UTF-8", text->encoding);
  if (converter == (iconv_t)-1) // NOLINT(performance-no-int-to-ptr): iconv's failure value
    return FAILURE(ERROR_SYSTEM, "%s: this system cannot convert %s; save the file as UTF-8", name,
                   text->encoding);
  char *in = (char *)bytes;
  char *out = text->data;
  size_t room = 3 * size;
  while (size > 0 && iconv(converter, &in, &size, &out, &room) == (size_t)-1 && room >= 3) {
    const size_t skipped = size < width ? size : width;
    const bool stray_line_end = size < width && is_blank((unsigned char)*in);
    in += skipped;
    size -= skipped;
    if (stray_line_end) continue;
    for (const char *c = "\xef\xbf\xbd"; *c; c++, room--) *out++ = *c;
  }
  text->size = (size_t)(out - text->data);
  (void)iconv_close(converter);
  return 0;
}

static size_t prefix_length(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0 ? strlen(prefix) : 0;
}

static size_t line_end_length(const char *text) {
  // CR CR LF is what CR LF becomes when it is written again in Windows text mode.
  static const char *const ends[] = {"\r\r\n",   "\r\n",         "\r",
                                     "\xc2\x85", "\xe2\x80\xa8", "\xe2\x80\xa9"};
  size_t length = 0;
  for (size_t e = 0; e < sizeof ends / sizeof *ends && length == 0; e++)
    length = prefix_length(text, ends[e]);
  return length;
}

static int normalise(const char *name, Text *text) {
  char *data = text->data;
  size_t size = text->size;
  while (size > 0 && (data[size - 1] == '\0' || data[size - 1] == '\x1a')) size--; // DOS padding
  data[size] = '\0';
  size_t kept = 0;
  size_t controls = 0;
  bool blank = true;
  for (size_t at = 0; at < size;) {
    const unsigned char c = (unsigned char)data[at];
    const bool special = c == '\r' || c >= 0x80;
    const size_t line_end = special ? line_end_length(data + at) : 0;
    const size_t mark = special ? prefix_length(data + at, "\xef\xbb\xbf") : 0;
    at += line_end + mark;
    if (line_end > 0) data[kept++] = '\n';
    if (line_end + mark > 0) continue;
    if (c == '\0') controls = size;
    const bool control = (c < ' ' && !is_blank(c)) || c == 0x7f;
    controls += control;
    blank &= is_blank(c) || control;
    data[kept++] = (char)(control || c == '\f' || c == '\v' ? ' ' : c);
    at++;
  }
  data[kept] = '\0';
  text->size = kept;
  if (controls > size / 50 + 1 || (controls > 0 && controls >= size))
    return FAILURE(ERROR_INPUT, "%s is not a text file; save or export it as plain text", name);
  return blank ? FAILURE(ERROR_INPUT, "%s is empty", name) : 0;
}

int text_decode(const char *name, const void *bytes, size_t size, Text *text) {
  *text = (Text){0};
  const WideEncoding *wide = wide_encoding(bytes, size);
  if (!wide && size >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0) {
    bytes = (const char *)bytes + 3;
    size -= 3;
  }
  // Every legacy code page agrees on digits and names; Windows-1252 is the likeliest for the rest.
  const char *encoding = wide ? wide->name : (is_utf8(bytes, size) ? NULL : "WINDOWS-1252");
  *text = (Text){.data = malloc((encoding ? 3 : 1) * size + 1), .size = size, .encoding = encoding};
  if (!text->data) return FAILURE(ERROR_SYSTEM, "out of memory while reading %s", name);
  if (!encoding && size > 0) memcpy(text->data, bytes, size);
  int code = encoding ? convert(name, bytes, size, wide ? wide->width : 1, text) : 0;
  if (code == 0) code = normalise(name, text);
  if (code != 0) text_release(text);
  return code;
}

static _Thread_local struct {
  const MemoryFile *at;
  int count;
} memory_files;

void files_use_memory(const MemoryFile *files, int count) {
  memory_files.at = files;
  memory_files.count = count;
}

// The path to open for a name, which may be an in-memory file's. The result is valid until the next
// call. A name found inside another in-memory file comes prefixed with "./".
static const char *true_path(const char *path) {
  static _Thread_local char alias[32];
  const char *name = strncmp(path, "./", 2) == 0 ? path + 2 : path;
  for (int index = 0; index < memory_files.count; index++) {
    if (strcmp(name, memory_files.at[index].name) != 0) continue;
    (void)snprintf(alias, sizeof alias, "/proc/self/fd/%d", memory_files.at[index].descriptor);
    return alias;
  }
  return path;
}

bool file_is_missing(const char *path) {
  return access(true_path(path), F_OK) != 0 && errno == ENOENT;
}

// Git leaves this short text in place of a large file that it has not downloaded.
static bool is_lfs_pointer(int descriptor) {
  static const char mark[] = "version https://git-lfs.github.com/spec/";
  char start[sizeof mark] = "";
  return pread(descriptor, start, sizeof mark - 1, 0) > 0 && strcmp(start, mark) == 0;
}

int file_open_input(const char *path, int *descriptor) {
  // Opened without blocking, so that a pipe with no writer reads as empty and does not hang.
  const int file = open(true_path(path), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (file < 0) return FAILURE(ERROR_INPUT, "cannot open %s: %s", path, strerror(errno));
  struct stat status;
  int code = 0;
  if (fstat(file, &status) != 0 || fcntl(file, F_SETFL, 0) != 0)
    code = FAILURE(ERROR_SYSTEM, "cannot read %s: %s", path, strerror(errno));
  else if (S_ISDIR(status.st_mode))
    code = FAILURE(ERROR_INPUT, "%s is a folder; name a file", path);
  else if (S_ISREG(status.st_mode) && is_lfs_pointer(file))
    code = FAILURE(
        ERROR_INPUT,
        "%s is a Git LFS pointer, not the file itself; fetch the file with `git lfs pull`", path);
  if (code != 0) (void)close(file);
  *descriptor = code == 0 ? file : -1;
  return code;
}

static int too_large(const char *path, size_t limit) {
  return FAILURE(ERROR_INPUT, "%s is over the limit of %.3g MiB for this kind of file", path,
                 (double)limit / (1 << 20));
}

int file_read_all(const char *path, int descriptor, size_t limit, char **bytes, size_t *size) {
  struct stat status;
  const bool sized = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
  if (sized && (size_t)status.st_size > limit) return too_large(path, limit);
  char *buffer = NULL;
  size_t used = 0;
  size_t capacity = 0;
  int code = 0;
  while (code == 0) {
    if (used == capacity) {
      capacity = capacity > 0 ? 2 * capacity : (sized ? (size_t)status.st_size : 0) + 4096;
      char *larger = realloc(buffer, capacity);
      if (!larger) code = FAILURE(ERROR_SYSTEM, "out of memory while reading %s", path);
      if (!larger) break;
      buffer = larger;
    }
    const ssize_t count = read(descriptor, buffer + used, capacity - used);
    if (count == 0) break;
    if (count > 0) used += (size_t)count;
    if (count < 0 && errno != EINTR)
      code = FAILURE(ERROR_SYSTEM, "cannot read %s: %s", path, strerror(errno));
    if (used > limit) code = too_large(path, limit);
  }
  if (code != 0) free(buffer);
  *bytes = code == 0 ? buffer : NULL;
  *size = used;
  return code;
}

int text_read(const char *path, size_t limit, Text *text) {
  *text = (Text){0};
  int descriptor = -1;
  TRY(file_open_input(path, &descriptor));
  char *bytes = NULL;
  size_t size = 0;
  int code = file_read_all(path, descriptor, limit, &bytes, &size);
  (void)close(descriptor);
  if (code == 0) code = text_decode(path, bytes, size, text);
  free(bytes);
  return code;
}

void text_release(Text *text) {
  free(text->data);
  *text = (Text){0};
}

char *text_next_line(char **rest) {
  char *line = *rest;
  if (!line || *line == '\0') return NULL;
  char *end = strchr(line, '\n');
  if (end) *end = '\0';
  *rest = end ? end + 1 : NULL;
  return line;
}
