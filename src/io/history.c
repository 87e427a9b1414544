#include "io/history.h"

#include "base/allocate.h"
#include "base/clock.h"
#include "base/error.h"
#include "base/json_values.h"
#include "base/number.h"
#include "io/csv.h"
#include "parallel/agree.h"

#include <errno.h>
#include <petscsys.h>
#include <unistd.h>
#include <zlib.h>

static const double flush_interval = 1; // seconds, for whoever follows the file

static void put(History *history, const char *text, size_t length) {
  if (fwrite(text, 1, length, history->stream) != length && history->failure == 0)
    history->failure = errno;
  history->bytes += (long long)length;
  history->crc = crc32(history->crc, (const Bytef *)text, (uInt)length);
}

static void flush(History *history) {
  if (fflush(history->stream) != 0 && history->failure == 0) history->failure = errno;
  history->flushed_at = clock_seconds();
}

static int report_failure(const History *history) {
  errno = history->failure;
  return history->failure == 0 ? 0 : file_failure("write", history->path.text);
}

static void rewind_history(History *history) {
  rewind(history->stream);
  history->bytes = 0;
  history->crc = 0;
}

// Refills the stream from the start of `source`. Returns true if that matches the length and CRC in
// the checkpoint.
static bool copy_rows(History *history, const char *source, const json_t *attributes) {
  const double wanted = json_number_at(attributes, "history_bytes");
  rewind_history(history);
  FILE *stream = fopen(source, "re");
  if (stream == NULL) return false;
  char block[1 << 16];
  while ((double)history->bytes < wanted) {
    const size_t length =
        fread(block, 1, (size_t)fmin(sizeof block, wanted - (double)history->bytes), stream);
    if (length == 0) break;
    put(history, block, length);
  }
  (void)fclose(stream);
  return (double)history->bytes == wanted &&
         (double)history->crc == json_number_at(attributes, "history_crc");
}

static bool copy_earlier_rows(History *history, const RunFolder *folder, const char *resumed,
                              const json_t *attributes) {
  const Path beside = path_parent(resumed);
  // A snapshot lies one folder below its history, and run_folder_clear may have moved both.
  return copy_rows(history, path_format("%s/history.csv", beside.text).text, attributes) ||
         copy_rows(history, path_format("%s/../history.csv", beside.text).text, attributes) ||
         (folder->earlier.text[0] != '\0' &&
          copy_rows(history, path_format("%s/history.csv", folder->earlier.text).text, attributes));
}

// Writes the resumed checkpoint's rows, or else just the header. Returns true for the former.
static bool write_first_rows(const RunFolder *folder, const char *resumed, const json_t *attributes,
                             Console console, History *history) {
  const bool copied = resumed != NULL && copy_earlier_rows(history, folder, resumed, attributes);
  if (resumed != NULL && !copied)
    console_warn(
        console,
        "the history that goes with %s is missing or altered; the new one starts at the restart",
        resumed);
  if (!copied) {
    rewind_history(history);
    put(history, history->header, strlen(history->header));
    put(history, "\n", 1);
  }
  flush(history);
  return copied;
}

static int commit(const RunFolder *folder, const char *partial, bool copied, History *history) {
  TRY(report_failure(history));
  const Path before = run_folder_file(folder, "history.before.csv");
  if (!copied && rename(history->path.text, before.text) != 0 && errno != ENOENT)
    return file_failure("move", history->path.text);
  if (ftruncate(fileno(history->stream), history->bytes) != 0)
    return file_failure("write", history->path.text);
  return file_commit(partial, history->path.text);
}

static int begin(const RunFolder *folder, const char *resumed, const json_t *attributes,
                 Console console, History *history) {
  const bool save = folder->settings->save;
  const Path partial = path_partial(history->path.text);
  history->stream =
      save ? fopen(partial.text, "we") : open_memstream(&history->memory, &history->memory_size);
  if (history->stream == NULL) return file_failure("write", history->path.text);
  const bool copied = write_first_rows(folder, resumed, attributes, console, history);
  if (!save) return report_failure(history);
  const int code = commit(folder, partial.text, copied, history);
  if (code != 0) (void)unlink(partial.text);
  return code;
}

int history_open(const RunFolder *folder, const char *header, const char *resumed,
                 const json_t *attributes, Console console, History *history) {
  *history = (History){folder->comm, run_folder_file(folder, "history.csv"), header,
                       .columns = csv_columns(header)};
  return agree_on_error(folder->comm, is_root(folder->comm)
                                          ? begin(folder, resumed, attributes, console, history)
                                          : 0);
}

void history_append(History *history, const double *values) {
  if (history->stream == NULL) return;
  char row[CSV_ROW_SIZE];
  const int length = csv_format(values, history->columns, row);
  row[length] = '\n';
  put(history, row, (size_t)length + 1);
  if (clock_seconds() - history->flushed_at >= flush_interval) flush(history);
}

int history_mark(History *history, json_t *attributes) {
  if (history->stream != NULL) {
    flush(history);
    if (history->failure == 0 && history->memory == NULL && fsync(fileno(history->stream)) != 0)
      history->failure = errno;
  }
  TRY(agree_on_error(history->comm, report_failure(history)));
  if (attributes == NULL) return 0;
  long long mark[2] = {history->bytes, (long long)history->crc};
  PetscCallMPI(MPI_Bcast(mark, 2, MPI_LONG_LONG, 0, history->comm));
  TRY(json_put_integer(attributes, "history_bytes", mark[0]));
  return json_put_integer(attributes, "history_crc", mark[1]);
}

static bool parse_row(const char *row, int columns, double *values) {
  const char *end = row + strlen(row);
  for (int column = 0; column < columns; column++) {
    if (row >= end) return false;
    row = number_scan(row, end, '.', &values[column]);
    if (row == NULL) return false;
    row++;
  }
  return true;
}

typedef void RowVisitor(const double *values, int columns, long row, void *context);

static int visit_rows(const History *history, long first_step, RowVisitor *visit, void *context,
                      long *rows) {
  FILE *stream = history->memory != NULL ? fmemopen(history->memory, (size_t)history->bytes, "r")
                                         : fopen(history->path.text, "re");
  if (stream == NULL) return file_failure("read", history->path.text);
  char row[CSV_ROW_SIZE + 1];
  double values[CSV_COLUMN_LIMIT];
  for (*rows = 0; fgets(row, sizeof row, stream) != NULL;) {
    if (strtol(row, NULL, 10) < first_step || !parse_row(row, history->columns, values)) continue;
    if (visit != NULL) visit(values, history->columns, *rows, context);
    ++*rows;
  }
  const int code = ferror(stream) ? file_failure("read", history->path.text) : 0;
  (void)fclose(stream);
  return code;
}

static void widen_spreads(const double *values, int columns, long row, void *spreads) {
  (void)row;
  for (int column = 0; column < columns; column++) {
    Spread *spread = (Spread *)spreads + column;
    *spread = (Spread){spread->mean + values[column], fmin(spread->least, values[column]),
                       fmax(spread->most, values[column])};
  }
}

static int read_spread(const History *history, long first_step, Spread *spreads) {
  for (int column = 0; column < history->columns; column++) spreads[column] = (Spread){0, NAN, NAN};
  long rows = 0;
  TRY(visit_rows(history, first_step, widen_spreads, spreads, &rows));
  for (int column = 0; column < history->columns; column++)
    spreads[column].mean = rows > 0 ? spreads[column].mean / (double)rows : NAN;
  return 0;
}

typedef struct {
  double *values;
  long room;
} Rows;

static void copy_row(const double *values, int columns, long row, void *context) {
  const Rows *rows = context;
  if (row < rows->room)
    memcpy(rows->values + row * columns, values, (size_t)columns * sizeof *values);
}

static int read_table(const History *history, Arrays *arrays) {
  Rows rows = {0};
  long read = 0;
  TRY(visit_rows(history, 0, NULL, NULL, &rows.room));
  TRY(ALLOCATE(rows.room * history->columns, &rows.values));
  int code = visit_rows(history, 0, copy_row, &rows, &read);
  if (code == 0)
    code = arrays_add_table(arrays, "history", history->header, rows.values, rows.room);
  free(rows.values);
  return code;
}

int history_keep(const History *history, Arrays *arrays) {
  return agree_on_error(history->comm, is_root(history->comm) ? read_table(history, arrays) : 0);
}

int history_spread(const History *history, long first_step, Spread *spreads) {
  MPI_Comm comm = history->comm;
  TRY(agree_on_error(comm, is_root(comm) ? read_spread(history, first_step, spreads) : 0));
  PetscCallMPI(MPI_Bcast(spreads, history->columns * (int)sizeof *spreads, MPI_BYTE, 0, comm));
  return 0;
}

void history_close(History *history) {
  if (history->stream != NULL) (void)fclose(history->stream); // history_mark has checked it
  free(history->memory);
  history->stream = NULL;
  history->memory = NULL;
}
