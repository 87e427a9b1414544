#include "formats/cgns/tree.h"

#include "base/allocate.h"
#include "base/error.h"
#include "formats/cgns/library.h"

#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool is_adf(const char *bytes, size_t size) {
  return size >= 24 && memcmp(bytes + 4, "ADF Database Version", 20) == 0;
}

bool cgns_is_file(const char *bytes, size_t size) {
  return is_adf(bytes, size) || (size >= 8 && memcmp(bytes, "\x89HDF\r\n\x1a\n", 8) == 0);
}

int cgns_refuse_damaged(const char *name, const char *what) {
  return FAILURE(ERROR_INPUT,
                 "%s is a CGNS file that is cut short or damaged (%s); download or write it again",
                 name, what);
}

const CgnsNode *cgns_named(const CgnsNode *parent, const char *name) {
  for (int c = 0; parent && c < parent->child_count; c++)
    if (strcmp(parent->children[c].name, name) == 0) return &parent->children[c];
  return NULL;
}

static const CgnsNode *labelled_from(const CgnsNode *parent, ptrdiff_t first, const char *label) {
  for (ptrdiff_t c = first; parent && c < parent->child_count; c++)
    if (strcmp(parent->children[c].label, label) == 0) return &parent->children[c];
  return NULL;
}

const CgnsNode *cgns_labelled(const CgnsNode *parent, const char *label) {
  return labelled_from(parent, 0, label);
}

const CgnsNode *cgns_next(const CgnsNode *parent, const CgnsNode *child) {
  return labelled_from(parent, child - parent->children + 1, child->label);
}

const CgnsNode *cgns_inherited(const CgnsNode *node, const char *label) {
  while (node && !cgns_labelled(node, label)) node = node->parent;
  return cgns_labelled(node, label);
}

bool cgns_holds_numbers(const CgnsNode *node) {
  return (node->type[0] == 'I' || node->type[0] == 'R') &&
         (node->type[1] == '4' || node->type[1] == '8');
}

#ifndef OGIVE_CGNS

int cgns_tree_open(const char *name, const char *bytes, size_t size, bool on_disk, CgnsTree *tree) {
  (void)on_disk;
  *tree = (CgnsTree){.name = name};
  return FAILURE(ERROR_INPUT, "%s is %s, and " CGNS_ABSENT ", or save the grid as Plot3D", name,
                 is_adf(bytes, size) ? "CGNS" : "HDF5, perhaps CGNS");
}

int cgns_tree_numbers(const CgnsTree *tree, const CgnsNode *node, double **values) {
  (void)tree, (void)node;
  *values = NULL;
  return FAILURE(ERROR_INPUT, CGNS_ABSENT);
}

int cgns_tree_rectangle(const CgnsTree *tree, const CgnsNode *node, const int low[2],
                        const int high[2], int plane, double *values, size_t *pitch) {
  (void)low, (void)high, (void)plane;
  *pitch = 0;
  return cgns_tree_numbers(tree, node, &values);
}

void cgns_tree_close(CgnsTree *tree) { (void)tree; }

#else

enum { MOST_NODES = 100000, MOST_DEPTH = 16, MOST_TEXT = 1024 };

static int checked(const CgnsTree *tree, int status) {
  if (status == CGIO_ERR_NONE) return 0;
  char reason[2 * CGIO_MAX_ERROR_LENGTH] = "";
  (void)cgio_error_message(reason); // its result is the code of the error it describes
  return cgns_refuse_damaged(tree->name, reason);
}

static int read_data(const CgnsTree *tree, const CgnsNode *node, void *data) {
#if CGNS_VERSION >= 4100
  return checked(tree, cgio_read_all_data_type(tree->file, node->id, node->type, data));
#else
  return checked(tree, cgio_read_all_data(tree->file, node->id, data));
#endif
}

static double number_at(const char *type, const char *data, size_t place) {
  union {
    int32_t i4;
    int64_t i8;
    float r4;
    double r8;
  } value = {0};
  const size_t width = type[1] == '4' ? 4 : 8;
  memcpy(&value, data + width * place, width);
  if (type[0] == 'I') return width == 4 ? value.i4 : (double)value.i8;
  return width == 4 ? value.r4 : value.r8;
}

// Narrower numbers are widened in place, starting from the last.
static void widen(const CgnsNode *node, size_t count, double *values) {
  for (size_t place = count; strcmp(node->type, "R8") != 0 && place-- > 0;)
    values[place] = number_at(node->type, (const char *)values, place);
}

static int read_numbers(const CgnsTree *tree, const CgnsNode *node, double *values) {
  TRY(read_data(tree, node, values));
  widen(node, (size_t)node->count, values);
  return 0;
}

static int check_numbers(const CgnsTree *tree, const CgnsNode *node) {
  if (cgns_holds_numbers(node) && node->count >= 1) return 0;
  return cgns_refuse_damaged(tree->name, path_format("%s holds no numbers", node->name).text);
}

int cgns_tree_numbers(const CgnsTree *tree, const CgnsNode *node, double **values) {
  *values = NULL;
  TRY(check_numbers(tree, node));
  TRY(ALLOCATE(node->count, values));
  return read_numbers(tree, node, *values);
}

static int read_run(const CgnsTree *tree, const CgnsNode *node, size_t first, size_t count,
                    void *data) {
  const cgsize_t start = (cgsize_t)(first + 1), end = (cgsize_t)(first + count);
#if CGNS_VERSION >= 4100
  return checked(tree,
                 cgio_read_block_data_type(tree->file, node->id, start, end, node->type, data));
#else
  return checked(tree, cgio_read_block_data(tree->file, node->id, start, end, data));
#endif
}

static int read_box(const CgnsTree *tree, const CgnsNode *node, const cgsize_t start[3],
                    const cgsize_t end[3], void *data) {
  const cgsize_t one[] = {1, 1, 1}, size[] = {end[0] - start[0] + 1, end[1] - start[1] + 1, 1};
#if CGNS_VERSION >= 3400
  return checked(tree, cgio_read_data_type(tree->file, node->id, start, end, one, node->type, 3,
                                           size, one, size, one, data));
#else
  return checked(
      tree, cgio_read_data(tree->file, node->id, start, end, one, 3, size, one, size, one, data));
#endif
}

// ADF reads a box a value at a time, and HDF5 reads the whole array for a run of it.
int cgns_tree_rectangle(const CgnsTree *tree, const CgnsNode *node, const int low[2],
                        const int high[2], int plane, double *values, size_t *pitch) {
  TRY(check_numbers(tree, node));
  const bool by_run = strcmp(tree->form, "ADF") == 0;
  const size_t width = (size_t)(high[0] - low[0]) + 1;
  *pitch = by_run ? (size_t)node->size[0] : width;
  const size_t count = *pitch * (size_t)(high[1] - low[1]) + width;
  const size_t row = (size_t)plane * (size_t)node->size[1] + (size_t)low[1];
  TRY(by_run ? read_run(tree, node, row * *pitch + (size_t)low[0], count, values)
             : read_box(tree, node, (cgsize_t[]){low[0] + 1, low[1] + 1, plane + 1},
                        (cgsize_t[]){high[0] + 1, high[1] + 1, plane + 1}, values));
  widen(node, count, values);
  return 0;
}

static int read_text(const CgnsTree *tree, CgnsNode *node) {
  char text[MOST_TEXT * sizeof(double)] = ""; // room for a node whose type is wider than it says
  TRY(read_data(tree, node, text));
  size_t length = strnlen(text, (size_t)node->count);
  while (length > 0 && text[length - 1] == ' ') length--;
  text[length] = '\0';
  const char *slash = strrchr(text, '/');
  (void)snprintf(node->text, sizeof node->text, "%.32s", slash ? slash + 1 : text);
  TRY(ALLOCATE(node->count + 1, &node->whole));
  memcpy(node->whole, text, (size_t)node->count);
  return 0;
}

static int read_label(const CgnsTree *tree, CgnsNode *node) {
  const int code = checked(tree, cgio_get_label(tree->file, node->id, node->label));
  int length = 0;
  if (code == 0 || cgio_is_link(tree->file, node->id, &length) != CGIO_ERR_NONE || length == 0)
    return code;
  return FAILURE(ERROR_INPUT,
                 "%s: its node %s is a link to a file that cannot be read; put that file beside "
                 "it, or write the grid without links",
                 tree->name, node->name);
}

static int read_value(const CgnsTree *tree, CgnsNode *node) {
  char type[CGNS_WORD_SIZE] = "";
  cgsize_t size[CGIO_MAX_DIMENSIONS] = {0};
  TRY(checked(tree, cgio_get_data_type(tree->file, node->id, type)));
  TRY(checked(tree, cgio_get_dimensions(tree->file, node->id, &node->rank, size)));
  memcpy(node->type, type, 2);
  node->count = node->rank > 0;
  for (int d = 0; d < 3; d++) node->size[d] = d < node->rank ? (double)size[d] : 1;
  for (int d = 0; d < node->rank && d < CGIO_MAX_DIMENSIONS; d++)
    node->count *= size[d] > 0 ? (double)size[d] : 0;
  if (node->count < 1) return 0;
  if (strcmp(type, "C1") == 0 && node->count < MOST_TEXT) return read_text(tree, node);
  return cgns_holds_numbers(node) && node->count <= CGNS_FEW ? read_numbers(tree, node, node->few)
                                                             : 0;
}

static bool is_wanted(const char *label) {
  static const char *const wanted[] = {"CGNSBase_t",
                                       "Zone_t",
                                       "GridCoordinates_t",
                                       "ZoneBC_t",
                                       "BC_t",
                                       "Family_t",
                                       "FamilyBC_t",
                                       "BCDataSet_t",
                                       "FamilyBCDataSet_t",
                                       "BCData_t",
                                       "BCProperty_t",
                                       "DataArray_t",
                                       "ReferenceState_t",
                                       "Axisymmetry_t",
                                       "ZoneGridConnectivity_t",
                                       "GridConnectivity1to1_t",
                                       "GridConnectivity_t"};
  for (size_t w = 0; w < sizeof wanted / sizeof *wanted; w++)
    if (strcmp(label, wanted[w]) == 0) return true;
  return false;
}

static int list_children(CgnsTree *tree, CgnsNode *node) {
  int count = 0, found = 0;
  TRY(checked(tree, cgio_number_children(tree->file, node->id, &count)));
  if (count <= 0) return 0;
  if (count > MOST_NODES - tree->nodes)
    return FAILURE(ERROR_INPUT,
                   "%s is past the limit of %d nodes in a CGNS file's tree; write the grid alone",
                   tree->name, MOST_NODES);
  tree->nodes += count;
  TRY(ALLOCATE(count, &node->children));
  double *ids = NULL;
  TRY(ALLOCATE(count, &ids));
  const int code = checked(tree, cgio_children_ids(tree->file, node->id, 1, count, &found, ids));
  for (; code == 0 && node->child_count < found && node->child_count < count; node->child_count++)
    node->children[node->child_count].id = ids[node->child_count];
  free(ids);
  if (code != 0 || found == count) return code;
  return cgns_refuse_damaged(tree->name, "a node cannot be opened");
}

// NOLINTNEXTLINE(misc-no-recursion): MOST_DEPTH bounds it
static int read_children(CgnsTree *tree, CgnsNode *node, int depth) {
  TRY(list_children(tree, node));
  for (int c = 0, zones = 0; c < node->child_count; c++) {
    CgnsNode *child = &node->children[c];
    child->parent = node;
    TRY(checked(tree, cgio_get_name(tree->file, child->id, child->name)));
    TRY(read_label(tree, child));
    if (strcmp(child->label, "Zone_t") == 0 && ++zones > CGNS_ZONES_READ) continue;
    TRY(read_value(tree, child));
    if (depth < MOST_DEPTH && is_wanted(child->label)) TRY(read_children(tree, child, depth + 1));
  }
  return 0;
}

// ADF takes a short read for a whole one. Its header points to the last byte, as a block of 4096
// and an offset: in hexadecimal digits in version A, and in the writer's byte order after that.
static bool adf_is_whole(const unsigned char *bytes, size_t size) {
  enum { VERSION = 25, ORDER = 100, END = 146, HEADER = 186 };
  if (size < HEADER) return false;
  const unsigned char *end = bytes + END;
  double block = 0, offset = 0;
  if (bytes[VERSION] == 'A') {
    char digits[] = "0x00000000 0x0000", *rest = NULL;
    memcpy(digits + 2, end, 8);
    memcpy(digits + 13, end + 8, 4);
    block = (double)strtoul(digits, &rest, 16);
    offset = (double)strtoul(rest, NULL, 16);
  } else {
    const bool little = bytes[ORDER] == 'L';
    for (int b = 0; b < 8; b++) block = 256 * block + end[little ? 7 - b : b];
    for (int b = 0; b < 4; b++) offset = 256 * offset + end[8 + (little ? 3 - b : b)];
  }
  return 4096 * block + offset < (double)size;
}

// The library opens files only by name.
static int make_copy(CgnsTree *tree, const char *bytes, size_t size) {
  const char *folder = getenv("TMPDIR");
  Path copy = path_format("%s/ogive-XXXXXX", folder && *folder ? folder : "/tmp");
  const int descriptor = mkstemp(copy.text);
  if (descriptor >= 0) tree->copy = copy;
  ssize_t written = descriptor;
  for (size_t done = 0; written >= 0 && done < size; done += (size_t)written)
    written = write(descriptor, bytes + done, size - done);
  if (descriptor >= 0 && close(descriptor) == 0 && written >= 0) return 0;
  return FAILURE(ERROR_SYSTEM, "cannot unpack %s into %s: %s; set TMPDIR to a folder with room",
                 tree->name, path_parent(copy.text).text, strerror(errno));
}

// The open file outlives its name, and a run that is killed then leaves nothing behind.
static void unlink_copy(CgnsTree *tree) {
  if (tree->copy.text[0] != '\0') (void)unlink(tree->copy.text);
  tree->copy.text[0] = '\0';
}

int cgns_tree_open(const char *name, const char *bytes, size_t size, bool on_disk, CgnsTree *tree) {
  const bool adf = is_adf(bytes, size);
  *tree = (CgnsTree){.name = name, .form = adf ? "ADF" : "HDF5"};
  if (adf && !adf_is_whole((const unsigned char *)bytes, size))
    return cgns_refuse_damaged(name, "it is shorter than its header says");
  const int type = adf ? CGIO_FILE_ADF : CGIO_FILE_HDF5;
  if (cgio_is_supported(type) != CGIO_ERR_NONE)
    return FAILURE(ERROR_INPUT,
                   "%s is HDF5, which this CGNS library was built without; convert it to ADF",
                   name);
  if (!on_disk) TRY(make_copy(tree, bytes, size));
  int file = 0;
  TRY(checked(tree, cgio_open_file(on_disk ? name : tree->copy.text, CGIO_MODE_READ, type, &file)));
  tree->file = file;
  TRY(checked(tree, cgio_get_root_id(file, &tree->root.id)));
  if (!adf && cgio_get_label(file, tree->root.id, tree->root.label) != CGIO_ERR_NONE)
    return FAILURE(ERROR_INPUT, "%s is HDF5, but not CGNS; a run's solution.h5 goes to -restart",
                   name);
  TRY(read_children(tree, &tree->root, 0));
  unlink_copy(tree);
  return 0;
}

// NOLINTNEXTLINE(misc-no-recursion): MOST_DEPTH bounds it
static void release_children(CgnsNode *node) {
  for (int c = 0; c < node->child_count; c++) release_children(&node->children[c]);
  free(node->children);
  free(node->whole);
}

void cgns_tree_close(CgnsTree *tree) {
  release_children(&tree->root);
  if (tree->file > 0) (void)cgio_close_file(tree->file); // it was only read
  unlink_copy(tree);
  *tree = (CgnsTree){0};
}

#endif
