#include "formats/avl/file.h"

#include "base/allocate.h"
#include "base/error.h"
#include "base/path.h"
#include "formats/avl/assembly.h"
#include "formats/table/header.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

// A table may have a title that begins with "surface", and a header that begins with "section". But
// that header names the chord, and no numbers come between the two.
bool is_avl_file(const TextLines *lines) {
  bool has_part = false, has_lattice = false;
  for (const TextLine *line = lines->row; line < lines->row + lines->count; line++) {
    if (has_part && avl_begins_section(line) && (has_lattice || !mentions(line->text, "chord")))
      return true;
    if (has_lattice && strncasecmp(line->text, "BFIL", 4) == 0) return true; // a body alone
    has_lattice |= has_part && isdigit((unsigned char)line->text[strspn(line->text, " \t")]);
    has_part |= avl_begins_part(line);
  }
  return false;
}

// A title, Mach, the symmetries, the reference sizes and point, and perhaps a profile drag.
static int read_header(AvlReader *reader, ReferenceRequest *reference, bool *mirrored,
                       char notes[NOTES_SIZE]) {
  // The title may be blank or a comment, and may be a number.
  AvlReader ahead = *reader;
  ahead.next += avl_peek(&ahead) != NULL;
  const TextLine *first = avl_peek(reader), *second = avl_peek(&ahead);
  reader->next += first && (first->count == 0 || (second && second->count < 3));
  TextLine mach, symmetry, sizes, centre;
  TRY(avl_take_numbers(reader, 1, "the Mach number that follows the title", &mach));
  TRY(avl_take_numbers(reader, 3, "iYsym, iZsym and Zsym", &symmetry));
  TRY(avl_take_numbers(reader, 3, "Sref, Cref and Bref", &sizes));
  TRY(avl_take_numbers(reader, 3, "Xref, Yref and Zref", &centre));
  *reference = (ReferenceRequest){fmax(sizes.values[1], 0),
                                  fmax(sizes.values[0], 0),
                                  3,
                                  {centre.values[0], centre.values[1], centre.values[2]}};
  *mirrored = symmetry.values[0] != 0;
  if (symmetry.values[0] < 0 || symmetry.values[1] != 0)
    notes_add(notes,
              "warning: line %d asks for a ground plane or an antisymmetric flow, but the wing is "
              "solved in free air and symmetric",
              symmetry.line);
  for (const TextLine *line; (line = avl_peek(reader)) && !avl_begins_part(line); reader->next++)
    if (line->count == 1 && line->values[0] != 0)
      notes_add(notes, "left out the profile drag of %g", line->values[0]);
  return 0;
}

static int read_parts(AvlReader *reader, AvlSurface *parts, int *count) {
  while (avl_peek(reader)) {
    if (*count == AVL_MOST_PARTS)
      return FAILURE(ERROR_INPUT, "%s has over %d surfaces and bodies, the limit",
                     reader->lines->path, AVL_MOST_PARTS);
    TRY(avl_surface_read(reader, parts + (*count)++));
  }
  return 0;
}

// The metres in the unit of a line such as "Lunit = 0.0254 m"; 0 if it names no known unit.
static double metres_in_lunit(const char *value) {
  TextLine factor = {.text = value + strspn(value, " \t")};
  line_scan((Dialect){.point = '.'}, &factor);
  const char *unit = factor.text + strcspn(factor.text, " \t");
  ColumnName name = {0};
  column_name_scan(path_format("(%.*s)", (int)strcspn(unit, "!#|"), unit).text, &name);
  const double metres = factor.count == 1 ? factor.values[0] * name.metres : 0;
  return metres > 1e-9 && metres < 1e9 ? metres : 0;
}

// AVL takes the unit of length from the mass file of the same name. Only forces in newtons need it,
// so a mass file that cannot be used is no error.
static void read_mass_file(const char *geometry, double *metres, char notes[NOTES_SIZE]) {
  const char *dot = strrchr(geometry, '.');
  const size_t stem = dot && !strchr(dot, '/') ? (size_t)(dot - geometry) : strlen(geometry);
  const Path path = path_format("%.*s.mass", (int)stem, geometry);
  if (file_is_missing(path.text)) return;
  Text text = {0};
  if (text_read(path.text, TABLE_MAX_BYTES, &text) != 0) {
    notes_add(notes, "warning: the unit of length is unknown: %s", error_message());
    return;
  }
  for (char *rest = text.data, *line; (line = text_next_line(&rest));) {
    line += strspn(line, " \t");
    const char *equals = strchr(line, '=');
    if (!equals || strncasecmp(line, "Lunit", strlen("Lunit")) != 0) continue;
    *metres = metres_in_lunit(equals + 1);
    if (*metres > 0)
      notes_add(notes, "the unit of length is %g m, by Lunit in %s", *metres, path.text);
    else
      notes_add(notes,
                "warning: %s gives no known unit of length, so metres are assumed; write it as in "
                "\"Lunit = 0.0254 m\"",
                path.text);
  }
  text_release(&text);
}

int avl_file_read(const TextLines *lines, const char *surface, Planform *planform,
                  char notes[NOTES_SIZE]) {
  AvlReader reader = {lines, 0};
  bool mirrored = false;
  planform->is_lattice = true;
  TRY(read_header(&reader, &planform->reference, &mirrored, notes));
  planform->metres = unit_stated_above(lines, reader.next);
  read_mass_file(lines->path, &planform->metres, notes);
  AvlSurface *parts = NULL;
  int count = 0;
  TRY(ALLOCATE(AVL_MOST_PARTS, &parts));
  int code = read_parts(&reader, parts, &count);
  for (int p = 0; p < count; p++) parts[p].duplicated |= mirrored;
  if (code == 0) code = avl_assemble(parts, count, surface, planform, notes);
  for (int p = 0; p < count; p++) planform_release(&parts[p].planform);
  free(parts);
  return code;
}
