#include "formats/cgns/units.h"

#include <math.h>
#include <string.h>

// In the order of DimensionalUnits_t.
typedef enum { MASS, LENGTH, TIME, TEMPERATURE } Dimension;

// A value v of this unit is scale * (v + offset) in SI.
typedef struct {
  const char *name;
  Dimension dimension;
  double scale, offset;
} Unit;

static const Unit units[] = {{"Kilogram", MASS, 1, 0},
                             {"Gram", MASS, 1e-3, 0},
                             {"Slug", MASS, 14.593902937206364, 0},
                             {"PoundMass", MASS, 0.45359237, 0},
                             {"Meter", LENGTH, 1, 0},
                             {"Centimeter", LENGTH, 0.01, 0},
                             {"Millimeter", LENGTH, 1e-3, 0},
                             {"Foot", LENGTH, 0.3048, 0},
                             {"Inch", LENGTH, 0.0254, 0},
                             {"Kelvin", TEMPERATURE, 1, 0},
                             {"Celsius", TEMPERATURE, 1, 273.15},
                             {"Celcius", TEMPERATURE, 1, 273.15}, // as early libraries spelt it
                             {"Rankine", TEMPERATURE, 5.0 / 9, 0},
                             {"Fahrenheit", TEMPERATURE, 5.0 / 9, 459.67}};
enum { UNITS = sizeof units / sizeof *units };

// Its scale is 0 if the file names no unit that is known.
static Unit unit_of(const CgnsNode *array, Dimension dimension) {
  const CgnsNode *given = cgns_inherited(array, "DimensionalUnits_t");
  const size_t width = CGNS_WORD_SIZE - 1, start = width * dimension;
  if (!given || !given->whole || given->count <= (double)start) return (Unit){0};
  const char *word = given->whole + start;
  const size_t length = strcspn(word, " ");
  for (const Unit *unit = units; unit < units + UNITS; unit++)
    if (unit->dimension == dimension && strlen(unit->name) == length &&
        strncmp(word, unit->name, length) == 0)
      return *unit;
  return (Unit){0};
}

static bool is_of_class(const CgnsNode *array, const char *name) {
  const CgnsNode *given = cgns_inherited(array, "DataClass_t");
  return strcmp(given ? given->text : "Null", name) == 0;
}

// The value in the file's units; NAN if it is normalised by something that the file does not give.
static double dimensional(const CgnsNode *array, double value) {
  if (is_of_class(array, "Dimensional") || is_of_class(array, "Null")) return value;
  const CgnsNode *conversion = cgns_labelled(array, "DataConversion_t");
  if (!conversion || !is_of_class(array, "NormalizedByDimensional")) return NAN;
  return conversion->few[0] * value + conversion->few[1];
}

static double positive_or_zero(double value) { return value > 0 && isfinite(value) ? value : 0; }

double cgns_metres(const CgnsNode *array) {
  return positive_or_zero(unit_of(array, LENGTH).scale *
                          (dimensional(array, 1) - dimensional(array, 0)));
}

const char *cgns_length_unit_name(double metres) {
  for (const Unit *unit = units; unit < units + UNITS; unit++)
    if (unit->dimension == LENGTH && fabs(metres / unit->scale - 1) < 1e-12) return unit->name;
  return NULL;
}

// Many files give neither class nor units. A small number is then a ratio, and a large one is in K.
double cgns_kelvin(const CgnsNode *array, double value) {
  const Unit unit = unit_of(array, TEMPERATURE);
  const double raw = dimensional(array, value);
  if (unit.scale > 0) return positive_or_zero(unit.scale * (raw + unit.offset));
  return raw >= 20 || is_of_class(array, "Dimensional") ? positive_or_zero(raw) : 0;
}

// A pressure in Pa; 0 if its units are not known.
static double pascals(const CgnsNode *array, double value) {
  return positive_or_zero(dimensional(array, value) * unit_of(array, MASS).scale /
                          unit_of(array, LENGTH).scale);
}

double cgns_over_reference(const CgnsNode *array, double value) {
  const CgnsNode *reference = cgns_named(cgns_inherited(array, "ReferenceState_t"), array->name);
  if (!reference || reference->count != 1) return 0;
  const double given = reference->few[0];
  if (strcmp(array->name, "Pressure") == 0 && pascals(array, value) > 0 &&
      pascals(reference, given) > 0)
    return positive_or_zero(pascals(array, value) / pascals(reference, given));
  const double raw = dimensional(array, value), raw_given = dimensional(reference, given);
  return positive_or_zero(isnan(raw) && isnan(raw_given) ? value / given : raw / raw_given);
}
