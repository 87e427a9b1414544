// The sections of a wing, each with its conformal map at unit chord, and its node positions.
#ifndef OGIVE_MESH_GENERATE_WING_SECTIONS_H
#define OGIVE_MESH_GENERATE_WING_SECTIONS_H

#include "geometry/wing/planform.h"
#include "mesh/core/grid_request.h"
#include "mesh/generate/maps/conformal_map.h"

typedef struct {
  ConformalMap map;
  Pins upper, lower; // each has half of the cells
  double thickness;
  bool sharp_tail;
} WingSection;

typedef struct {
  int count;
  WingSection *at; // each distinct section once
  int *of_row;
} WingSections;

// The request's body is the section of any row that has none. Release the sections even on failure.
int wing_sections_create(const GridRequest *request, Planform *planform, Grid *grid,
                         WingSections *sections);
void wing_sections_release(WingSections *sections);

// The points of line i of ni. The lines start at the trailing edge at i = 0, pass over the upper
// side, and reach the nose at ni / 2.
void wing_section_ray(const WingSection *section, int i, int ni, int count, const double *heights,
                      Point *points);

#endif
