// The keywords of an AVL file, and the surfaces and bodies that they make up.
#ifndef OGIVE_FORMATS_AVL_SURFACE_H
#define OGIVE_FORMATS_AVL_SURFACE_H

#include "formats/table/text_lines.h"
#include "geometry/wing/planform.h"

enum { AVL_LIST_SIZE = 256 };

typedef struct {
  const TextLines *lines;
  int next; // the first that is not yet taken
} AvlReader;

typedef struct {
  char name[64];
  bool is_body;
  Planform planform;            // scaled and moved, and with y counted from any symmetry plane
  double mirror;                // the y of that plane
  bool duplicated;              // in that plane, or by the file's own symmetry
  bool is_passive;              // it is marked NOWAKE, NOALBE or NOLOAD, as a wall is
  int range_line;               // that asks for a part of an airfoil's chord; or 0
  char controls[AVL_LIST_SIZE]; // their names
  char ignored[AVL_LIST_SIZE];  // keywords that change AVL's answer, but not Ogive's
} AvlSurface;

// The next line that is no comment, left in place; NULL at the end of the file.
const TextLine *avl_peek(AvlReader *reader);
// The numbers that the next line begins with; with too few, it is refused as not being `what`.
int avl_take_numbers(AvlReader *reader, int least, const char *what, TextLine *numbers);
// Whether the line is the keyword SURFACE or BODY; and SECTION.
bool avl_begins_part(const TextLine *line);
bool avl_begins_section(const TextLine *line);
// From such a line up to the next. On failure too, the planform must be released.
int avl_surface_read(AvlReader *reader, AvlSurface *surface);
// Adds a name to a list, unless it is there or has no room.
void avl_list_add(char list[AVL_LIST_SIZE], const char *name);

#endif
