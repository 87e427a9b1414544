// The bodies that can be marched over. The nose is at the origin; angles are in degrees.
#ifndef OGIVE_GEOMETRY_MARCH_BODY_H
#define OGIVE_GEOMETRY_MARCH_BODY_H

#include "geometry/curve.h"

typedef enum {
  SECTION_WALL,      // 2D: one wall, with the flow above it
  SECTION_SYMMETRIC, // 2D: the lower side mirrors the upper
  SECTION_CAMBERED,  // 2D: two different sides
  SECTION_CIRCULAR,
  SECTION_ELLIPTIC,
} SectionKind;

enum { UPPER = 0, LOWER = 1, HALF_SPAN = 0, HALF_THICKNESS = 1 };

typedef struct {
  SectionKind section;
  // Only cambered and elliptic sections use the second curve. A LOWER side is measured downward.
  Curve curves[2];
  double length;           // infinite for a wedge or cone
  double chord;            // the reference length of the forces; 0 uses `length`
  double moment_offset[2]; // of a section's quarter-chord point from (0.25, 0)
  double metres;           // in one unit of these lengths, if a file says; otherwise 0
  double default_end;      // the x at which the march ends by default
  bool wing;               // the reference area is the planform area, not the largest cross-section
} MarchBody;

// A negative angle makes an expansion corner.
MarchBody march_body_wedge(double angle);
// `angle` is in the plane of the span; `axis_ratio` is thickness over span.
MarchBody march_body_cone(double angle, double axis_ratio);
// Butler's wing has a nose cone of this angle, which he made the Mach angle.
MarchBody march_body_butler(double angle);
// Sets the default end of a 3D body's march, just short of the tail if the body closes there.
void march_body_end_short(MarchBody *body);
// Safe on a zeroed body.
void march_body_destroy(MarchBody *body);

static inline bool march_body_is_2d(const MarchBody *body) {
  return body->section != SECTION_CIRCULAR && body->section != SECTION_ELLIPTIC;
}

const Curve *march_body_curve(const MarchBody *body, int which);
double march_body_next_corner(const MarchBody *body, double x);
double march_body_straight_to(const MarchBody *body);

#endif
