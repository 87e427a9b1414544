#include "io/csv.h"

#include "base/allocate.h"
#include "base/error.h"
#include "io/console.h"
#include "io/files.h"
#include "parallel/agree.h"

#include <assert.h>
#include <petscsys.h>

typedef struct {
  const char *header;
  int *counts, *starts; // of each rank's rows
  double *values;
  int total; // rows
  WordColumn worded;
} Table;

int csv_format(const double *values, int count, char text[CSV_ROW_SIZE]) {
  assert(count <= CSV_COLUMN_LIMIT);
  int length = 0;
  for (int column = 0; column < count; column++) {
    if (column > 0) text[length++] = ',';
    length += snprintf(text + length, (size_t)(CSV_ROW_SIZE - length), "%.15g",
                       isnan(values[column]) ? NAN : values[column]); // never "-nan"
  }
  return length;
}

void csv_put_sentences(FILE *stream, const char *lines) {
  if (lines[0] != '\0' && strchr("=+-@", lines[0]) != NULL) fputc('\'', stream);
  for (const char *at = lines; *at != '\0'; at++) {
    if (*at == '\n')
      fputs(at[1] != '\0' ? " | " : "", stream);
    else if (*at == ',')
      fputc(';', stream);
    else if (*at == '"')
      fputc('\'', stream);
    else
      fputc(*at == '#' || (unsigned char)*at < ' ' ? ' ' : *at, stream);
  }
}

int csv_columns(const char *header) {
  int columns = 1;
  for (; *header != '\0'; header++) columns += *header == ',';
  return columns;
}

static int write_table(FILE *stream, const void *context) {
  const Table *table = context;
  const int columns = csv_columns(table->header);
  fprintf(stream, "%s\n", table->header);
  for (int row = 0; row < table->total; row++) {
    char number[CSV_ROW_SIZE];
    for (int column = 0; column < columns; column++) {
      const double *value = table->values + (size_t)row * columns + column;
      const bool is_word = table->worded.words != NULL && column == table->worded.column;
      if (!is_word) csv_format(value, 1, number);
      fputs(is_word ? table->worded.words[(int)*value] : number, stream);
      fputc(column + 1 < columns ? ',' : '\n', stream);
    }
  }
  return 0;
}

// MPI counts whole rows, since the number of values may not fit an int.
static int gather(MPI_Comm comm, const double *values, int count, int columns, Table *table) {
  int ranks = 0;
  PetscCallMPI(MPI_Comm_size(comm, &ranks));
  const int senders = is_root(comm) ? ranks : 0;
  int code = ALLOCATE(senders, &table->counts);
  if (code == 0) code = ALLOCATE(senders, &table->starts);
  TRY(agree_on_error(comm, code));
  PetscCallMPI(MPI_Gather(&count, 1, MPI_INT, table->counts, 1, MPI_INT, 0, comm));
  for (int rank = 0; code == 0 && rank < senders; rank++) {
    table->starts[rank] = table->total;
    table->total += table->counts[rank];
  }
  TRY(agree_on_error(comm, ALLOCATE((size_t)table->total * columns, &table->values)));
  MPI_Datatype row = MPI_DATATYPE_NULL;
  PetscCallMPI(MPI_Type_contiguous(columns, MPI_DOUBLE, &row));
  PetscCallMPI(MPI_Type_commit(&row));
  PetscCallMPI(
      MPI_Gatherv(values, count, row, table->values, table->counts, table->starts, row, 0, comm));
  PetscCallMPI(MPI_Type_free(&row));
  return 0;
}

int csv_write(const RunFolder *folder, const char *name, const char *header, const double *rows,
              int count) {
  return csv_write_worded(folder, name, header, rows, count, (WordColumn){0});
}

int csv_write_worded(const RunFolder *folder, const char *name, const char *header,
                     const double *rows, int count, WordColumn worded) {
  MPI_Comm comm = folder->comm;
  Arrays *arrays = folder->settings->arrays;
  const int columns = csv_columns(header);
  Table table = {.header = header, .worded = worded};
  int code = gather(comm, rows, count, columns, &table);
  if (code == 0 && arrays != NULL)
    code = agree_on_error(
        comm,
        is_root(comm) ? arrays_add_table(arrays, name, header, table.values, table.total) : 0);
  if (code == 0)
    code = run_folder_write(folder, path_format("%s.csv", name).text, write_table, &table);
  free(table.counts);
  free(table.starts);
  free(table.values);
  return code;
}
