#include "base/isa.h"

#include "base/error.h"

#include <string.h>

static const char *const names[] = {
    [ISA_PORTABLE] = "portable", [ISA_AVX2] = "avx2", [ISA_AVX512] = "avx512"};
static int selected = -1;

static Isa widest(void) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw"))
    return ISA_AVX512;
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return ISA_AVX2;
#endif
  return ISA_PORTABLE;
}

Isa isa_current(void) { return selected < 0 ? widest() : (Isa)selected; }

const char *isa_name(Isa isa) { return names[isa]; }

int isa_select(const char *name) {
  if (strcmp(name, "auto") == 0) {
    selected = -1;
    return 0;
  }
  for (int isa = ISA_PORTABLE; isa <= (int)widest(); isa++) {
    if (strcmp(name, names[isa]) != 0) continue;
    selected = isa;
    return 0;
  }
  return FAILURE(ERROR_INPUT,
                 "-isa %s: this processor supports nothing wider than %s; use -isa auto", name,
                 names[widest()]);
}
