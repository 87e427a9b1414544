// The files of AeroDyn, OpenVSP, DesignModeler and Tecplot, made into plain tables of points.
#ifndef OGIVE_FORMATS_TABLE_PROGRAM_FILES_H
#define OGIVE_FORMATS_TABLE_PROGRAM_FILES_H

#include "base/notes.h"
#include "formats/table/text_lines.h"

typedef struct {
  bool mirrored; // the points are one side of a symmetric section
  bool closed;   // the last point connects to the first
} ProgramHints;

// Turns what is not a point of the wall into a comment. Any other file stays as it is.
int program_file_prepare(TextLines *lines, ProgramHints *hints, char notes[NOTES_SIZE]);

#endif
