// Puts a file's points in order round the section: one loop, or a block for each surface.
#ifndef OGIVE_FORMATS_BODY_POINT_ORDER_H
#define OGIVE_FORMATS_BODY_POINT_ORDER_H

#include "formats/table/point_table.h"
#include "geometry/points.h"

// `points` come one from each of the table's rows. They leave as a loop in either direction, or, if
// *one_sided, as a single surface.
int points_put_in_order(const TextLines *file, const PointTable *rows, PointList *points,
                        bool *one_sided, char notes[NOTES_SIZE]);
bool points_run_one_way(const PointList *points);

#endif
