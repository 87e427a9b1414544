// The sections of a wing, each with the conformal map of its unit chord and its places for nodes.
#ifndef OGIVE_MESH_GENERATE_WING_SECTION_H
#define OGIVE_MESH_GENERATE_WING_SECTION_H

#include "geometry/wing/planform.h"
#include "mesh/core/grid_request.h"
#include "mesh/generate/conformal_map.h"

typedef struct {
  ConformalMap map;
  Pins upper, lower; // each has half of the cells
  double thickness;
  bool sharp_tail;
} WingSection;

typedef struct {
  int count;
  WingSection *at; // no two alike
  int *of_row;
} WingSections;

// The request's body is the section of a row that has none. On failure too, release them.
int wing_sections_create(const GridRequest *request, Planform *planform, Grid *grid,
                         WingSections *sections);
void wing_sections_release(WingSections *sections);

// Points of line i of ni, which leaves the trailing edge at i = 0, the upper side, and the nose at
// ni / 2.
void wing_section_ray(const WingSection *section, int i, int ni, int count, const double *heights,
                      Point *points);

#endif
