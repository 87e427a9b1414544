#include "io/checksum.h"

#include <string.h>

static const uint64_t golden = 0x9E3779B97F4A7C15U;

// SplitMix64's finaliser, which is one to one.
static uint64_t scramble(uint64_t word) {
  word = (word ^ word >> 30U) * 0xBF58476D1CE4E5B9U;
  word = (word ^ word >> 27U) * 0x94D049BB133111EBU;
  return word ^ word >> 31U;
}

static uint64_t absorb(uint64_t state, uint64_t word) { return scramble(state + golden + word); }

static uint64_t absorb_text(uint64_t state, const char *text) {
  for (; *text != '\0'; text++) state = absorb(state, (unsigned char)*text);
  return state;
}

static uint64_t word_at(const void *values, size_t index) {
  uint64_t word = 0;
  memcpy(&word, (const char *)values + index * sizeof word, sizeof word);
  return word;
}

uint64_t checksum_slab(const char *name, const Slab *slab, const void *values) {
  uint64_t seed = absorb_text(0, name), sum = 0;
  for (int axis = 0; axis < slab->axes; axis++) seed = absorb(seed, slab->size[axis]);
  // Trailing axes that this rank holds whole form one contiguous run.
  size_t run = 1;
  for (int axis = slab->axes - 1; axis >= 0; axis--) {
    run *= slab->count[axis];
    if (slab->count[axis] != slab->size[axis]) break;
  }
  const size_t count = slab_values(slab);
  for (size_t first = 0; first < count; first += run) {
    const uint64_t place = slab_place(slab, first);
    for (size_t k = 0; k < run; k++)
      sum += scramble(word_at(values, first + k) ^ (seed + golden * (place + k)));
  }
  return sum;
}

uint64_t checksum_attributes(const json_t *attributes) {
  uint64_t sum = 0;
  const char *name = NULL;
  json_t *value = NULL;
  json_object_foreach((json_t *)attributes, name, value) {
    if (strcmp(name, "checksum") == 0) continue;
    const uint64_t state = absorb_text(0, name);
    const double real = json_real_value(value);
    if (json_is_integer(value))
      sum += absorb(absorb(state, 'i'), (uint64_t)json_integer_value(value));
    if (json_is_real(value)) sum += absorb(absorb(state, 'r'), word_at(&real, 0));
    if (json_is_string(value)) sum += absorb_text(absorb(state, 't'), json_string_value(value));
  }
  return sum;
}
