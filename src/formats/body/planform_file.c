#include "formats/body/planform_file.h"

#include "base/error.h"
#include "formats/avl/file.h"
#include "formats/body/planform_table.h"
#include "geometry/wing/planform.h"

#include <dirent.h>
#include <string.h>
#include <strings.h>

static int read_rows(const TextLines *lines, Planform *planform, char notes[NOTES_SIZE]) {
  if (lines->text.encoding) notes_add(notes, "converted from %s", lines->text.encoding);
  if (is_avl_file(lines)) return avl_file_read(lines, planform, notes);
  TRY(planform_table_read(lines, planform, notes));
  return planform_orient(planform, notes);
}

int planform_read(const char *path, Planform *planform, char notes[NOTES_SIZE]) {
  *planform = (Planform){.path = path};
  Text text;
  TRY(text_read(path, TABLE_MAX_BYTES, &text));
  TextLines lines;
  int code = text_lines_parse(path, text, &lines);
  if (code == 0) code = read_rows(&lines, planform, notes);
  text_lines_release(&lines);
  return code != 0 ? code : planform_check(planform, notes);
}

// The first in the alphabet, so that every rank finds the same.
static bool find_in(const char *folder, const char *name, Path *found) {
  DIR *listing = opendir(folder);
  if (!listing) return false;
  Path best = {""};
  const Path with_suffix = path_format("%s.dat", name);
  for (const struct dirent *entry; (entry = readdir(listing));)
    if ((strcasecmp(entry->d_name, name) == 0 ||
         strcasecmp(entry->d_name, with_suffix.text) == 0) &&
        (!*best.text || strcmp(entry->d_name, best.text) < 0))
      best = path_format("%s", entry->d_name);
  (void)closedir(listing);
  *found = path_format("%s/%s", folder, best.text);
  return *best.text;
}

bool planform_find_section(const char *path, const char *name, Path *found) {
  *found = path_beside(path, name);
  if (!file_is_missing(found->text)) return true;
  *found = path_beside("", name);
  if (!file_is_missing(found->text)) return true;
  const char *last = name + strlen(name);
  while (last > name && !strchr("/\\", last[-1])) last--;
  return find_in(path_parent(path).text, last, found) ||
         find_in(path_beside(path, "airfoils").text, last, found);
}
