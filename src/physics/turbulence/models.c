#include "physics/turbulence/models.h"

#define MODEL(id, name, header, count, ...) [TURBULENCE_##id] = {(count), {__VA_ARGS__}},
const TurbulenceModel turbulence_models[TURBULENCE_CHOICES] = {TURBULENCE_TABLE(MODEL)};

#define NAME(id, name, ...) [TURBULENCE_##id] = (name),
const char *const turbulence_names[TURBULENCE_CHOICES + 1] = {[TURBULENCE_LAMINAR] = "laminar",
                                                              TURBULENCE_TABLE(NAME)};
