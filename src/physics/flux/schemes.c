#include "physics/flux/schemes.h"

#define TRAITS(id, name, flux, flux_kind, ...)                                                     \
  [SCHEME_##id] = {.kind = FLUX_##flux_kind, __VA_ARGS__},
const SchemeTraits scheme_traits[SCHEME_COUNT] = {[SCHEME_AUTO] = {.kind = FLUX_UPWIND},
                                                  SCHEME_TABLE(TRAITS)};

#define NAME(id, name, ...) [SCHEME_##id] = (name),
const char *const scheme_names[SCHEME_COUNT + 1] = {[SCHEME_AUTO] = "auto", SCHEME_TABLE(NAME)};
