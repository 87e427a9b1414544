// The CGNS library, which a build may lack. OGIVE_CGNS is defined if it has it.
#ifndef OGIVE_FORMATS_CGNS_LIBRARY_H
#define OGIVE_FORMATS_CGNS_LIBRARY_H

#ifdef OGIVE_CGNS
#define PointList CgnsPointList // it would take the name of geometry/points.h's type
#include <cgns_io.h>
#include <cgnslib.h>
#undef PointList
#endif

#define CGNS_ABSENT                                                                                \
  "this Ogive was built without the CGNS library; install it (libcgns-dev, or set CGNS_DIR) and "  \
  "run make again"

// H5dont_atexit, for the HDF5 that CGNS links, which may not be Ogive's. Only a main program may
// call this.
void cgns_leave_hdf5_open(void);

#endif
