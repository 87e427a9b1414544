// The conformal map of any section, in three steps.
// 1. Joukowski's map, z = centre + half_axis (w + 1 / w) / 2, with its singular points at the
// trailing edge and the nose's focus, opens the section into a near circle.
// 2. An iteration finds where equal steps around a true circle fall on it. On the wall, the
// imaginary part of log dw/dzeta is known from the tangent. Its harmonic conjugate is the real
// part, which gives the steps' lengths. They are always positive, and the near circle need not be
// star-shaped, as it must be for Theodorsen's iteration (NACA Report 411, 1931).
// 3. The Fourier series of those points carries them outward, and Joukowski's map takes them back.
#ifndef OGIVE_MESH_GENERATE_MAPS_SECTION_MAP_H
#define OGIVE_MESH_GENERATE_MAPS_SECTION_MAP_H

#include "geometry/points.h"
#include "geometry/section/outline.h"
#include "mesh/generate/maps/conformal_map.h"

// Wall points lie on the outline itself.
int section_map(const Outline *outline, ConformalMap *map);

#endif
