// The table of turbulence models. The Makefile builds a viscous core for each row, and the
// `turbulence` option, the checkpoint's fields and the summary all follow it.
#ifndef OGIVE_PHYSICS_TURBULENCE_MODELS_H
#define OGIVE_PHYSICS_TURBULENCE_MODELS_H

// ROW(identifier, name, header without .h, number of scalars, a TransportedScalar for each).
// The Makefile reads the first four from the row's first line. New rows go last.
// clang-format off
#define TURBULENCE_TABLE(ROW)                                                                      \
  ROW(SA, "sa", spalart_allmaras, 1, {"nu_tilde", 1})                                              \
  /* end of the table */
// clang-format on

// Laminar flow is solved by the first model's core, with its scalars held at 0.
#define TURBULENCE_IDENTIFIER(id, ...) TURBULENCE_##id,
typedef enum {
  TURBULENCE_TABLE(TURBULENCE_IDENTIFIER) TURBULENCE_LAMINAR,
  TURBULENCE_CHOICES
} Turbulence;

typedef struct {
  const char *name; // of its field in a checkpoint
  int speed_power;  // a first guess from another Mach number scales it by this power of the speed
} TransportedScalar;

// The size of an array with a place for each scalar of the largest model.
#define TURBULENCE_SIZE(id, name, header, count, ...) char header[count];
enum { MOST_SCALARS = sizeof(union {TURBULENCE_TABLE(TURBULENCE_SIZE)}) };

typedef struct {
  int count;
  TransportedScalar scalars[MOST_SCALARS];
} TurbulenceModel;

// Both are indexed by Turbulence. The names end with NULL.
extern const TurbulenceModel turbulence_models[TURBULENCE_CHOICES];
extern const char *const turbulence_names[TURBULENCE_CHOICES + 1];

#endif
