#include "formats/plot3d/block.h"

#include "base/error.h"
#include "base/text.h"
#include "formats/plot3d/binary.h"
#include "formats/plot3d/formatted.h"

#include <string.h>

int plot3d_identify(Plot3dFile *file, ParallelRead readers) {
  if (file->size == 0) return FAILURE(ERROR_INPUT, "%s is empty", file->path);
  // A binary file opens with a small integer, which has a zero byte; wide text has them too.
  const bool zeros = memchr(file->bytes, 0, file->size < 8 ? file->size : 8) != NULL;
  int code = zeros ? plot3d_identify_binary(file) : 0;
  if (!file->recognised && text_is_wide(file->bytes, file->size)) {
    TRY(plot3d_narrow_text(file));
    code = plot3d_identify_formatted(file, readers);
  } else if (!zeros) {
    code = plot3d_identify_formatted(file, readers);
  }
  if (code == 0 && file->blocks > 1)
    return FAILURE(ERROR_INPUT,
                   "%s is a multi-block%s Plot3D grid (%d blocks), and only a single block can be "
                   "used; merge the blocks, or give the section's coordinates to -body",
                   file->path, file->blanked ? ", perhaps overset," : "", file->blocks);
  return code;
}

double plot3d_coordinate(const Plot3dFile *file, Plot3dCursor *cursor, int axis, size_t node) {
  if (file->real_size > 0) return plot3d_binary_coordinate(file, axis, node);
  return plot3d_formatted_value(file, cursor,
                                file->first + (size_t)axis * plot3d_nodes(file) + node);
}

size_t plot3d_holes(const Plot3dFile *file) {
  const size_t nodes = plot3d_nodes(file);
  Plot3dCursor cursor = {0};
  size_t holes = 0;
  for (size_t node = 0; node < nodes && file->blanked; node++)
    holes += file->real_size == 0 ? plot3d_coordinate(file, &cursor, file->rank, node) == 0
                                  : plot3d_binary_flag(file, node) == 0;
  return holes < nodes ? holes : 0; // flags that are all zero are really a z coordinate
}
