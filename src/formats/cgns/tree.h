// The tree of nodes in a CGNS file, ADF or HDF5 inside, read through the CGNS library's node layer.
// The mid-level library would refuse a file from a later major version, or with any one flaw.
#ifndef OGIVE_FORMATS_CGNS_TREE_H
#define OGIVE_FORMATS_CGNS_TREE_H

#include "base/path.h"

#include <stdbool.h>
#include <stddef.h>

enum { CGNS_WORD_SIZE = 33, CGNS_FEW = 12, CGNS_ZONES_READ = 8 };

typedef struct CgnsNode CgnsNode;
struct CgnsNode {
  double id;
  char name[CGNS_WORD_SIZE], label[CGNS_WORD_SIZE], type[3];
  int rank;
  double size[3];            // values along each index; 1 beyond the rank
  double count;              // of them all
  double few[CGNS_FEW];      // its numbers, if there are no more than this
  char text[CGNS_WORD_SIZE]; // its text; of a path, the last part
  char *whole;               // all of its text; or NULL
  int child_count;
  CgnsNode *children;
  const CgnsNode *parent; // NULL for the root
};

// It leaves out solutions, and what the zones of a base hold after the first CGNS_ZONES_READ.
typedef struct {
  const char *name; // for messages
  const char *form; // "ADF" or "HDF5"
  int file, nodes;
  Path copy; // of bytes that were in no file
  CgnsNode root;
} CgnsTree;

bool cgns_is_file(const char *bytes, size_t size);
// `bytes` are the whole file; `on_disk` if they are just what `name` holds. On failure too, the
// tree must be closed.
int cgns_tree_open(const char *name, const char *bytes, size_t size, bool on_disk, CgnsTree *tree);
void cgns_tree_close(CgnsTree *tree);
// All a node's numbers. The caller frees them, on failure too.
int cgns_tree_numbers(const CgnsTree *tree, const CgnsNode *node, double **values);
// Those in a rectangle of one plane of a 3D array, counted from 0, into rows of *pitch values from
// values[0] on. `values` has room for as many of the array's whole rows.
int cgns_tree_rectangle(const CgnsTree *tree, const CgnsNode *node, const int low[2],
                        const int high[2], int plane, double *values, size_t *pitch);

// The first child with this name, or label; NULL if there is none, or no parent.
const CgnsNode *cgns_named(const CgnsNode *parent, const char *name);
const CgnsNode *cgns_labelled(const CgnsNode *parent, const char *label);
// The child with that label that follows `child`.
const CgnsNode *cgns_next(const CgnsNode *parent, const CgnsNode *child);
// The first child with this label of a node, or else of its nearest ancestor that has one.
const CgnsNode *cgns_inherited(const CgnsNode *node, const char *label);
bool cgns_holds_numbers(const CgnsNode *node);

int cgns_refuse_damaged(const char *name, const char *what);

#endif
