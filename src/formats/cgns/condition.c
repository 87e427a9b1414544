#include "formats/cgns/condition.h"

#include "base/error.h"
#include "formats/cgns/family.h"
#include "formats/cgns/units.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_VALUES = 1 << 24 }; // in an array of boundary data

static bool begins(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

// The first prefix that matches decides.
static Condition condition_of(const char *type) {
  static const struct {
    const char *begins;
    Condition condition;
  } kinds[] = {{"BCWallInviscid", CONDITION_SLIP},
               {"BCWall", CONDITION_WALL},
               {"BCSymmetryPolar", CONDITION_AXIS},
               {"BCSymmetry", CONDITION_SYMMETRY},
               {"BCDegenerate", CONDITION_SYMMETRY},
               {"BCFarfield", CONDITION_FARFIELD},
               {"BCInflowSupersonic", CONDITION_FARFIELD},
               {"BCInflow", CONDITION_INLET},
               {"BCTunnelInflow", CONDITION_INLET},
               {"BCOutflowSupersonic", CONDITION_OUTFLOW},
               {"BCOutflow", CONDITION_OUTLET},
               {"BCTunnelOutflow", CONDITION_OUTLET},
               {"BCExtrapolate", CONDITION_OUTLET}};
  for (size_t k = 0; k < sizeof kinds / sizeof *kinds; k++)
    if (begins(type, kinds[k].begins)) return kinds[k].condition;
  return CONDITION_NONE;
}

static const CgnsNode *first_data_set(const CgnsNode *node) {
  const CgnsNode *set = cgns_labelled(node, "BCDataSet_t");
  return set ? set : cgns_labelled(node, "FamilyBCDataSet_t");
}

// The node that gives a boundary's type: itself, its family's, or failing those a data set.
static const CgnsNode *typed_node(const CgnsNode *boundary) {
  const CgnsNode *family = cgns_family_condition(boundary);
  const CgnsNode *nodes[] = {boundary, family, first_data_set(boundary), first_data_set(family)};
  for (size_t n = 0; n < sizeof nodes / sizeof(const CgnsNode *); n++)
    if (nodes[n] && condition_of(nodes[n]->text) != CONDITION_NONE) return nodes[n];
  return family ? family : boundary;
}

bool cgns_condition_is_overset(const CgnsNode *boundary) {
  const CgnsNode *type = typed_node(boundary);
  return strcmp(type->text, "BCOverset") == 0 || cgns_named(type, "BCOverset");
}

// Ogive once gave every wall the type BCWallInviscid. Its files have these names and this class,
// and its slip walls are named slip_1 and so on.
static bool is_ogives_wall(const CgnsNode *boundary) {
  const CgnsNode *zone = boundary->parent->parent, *base = zone->parent;
  const CgnsNode *data_class = cgns_labelled(base, "DataClass_t");
  const char *number = boundary->name + strlen("wall_");
  return begins(boundary->name, "wall_") && *number && !number[strspn(number, "0123456789")] &&
         strcmp(boundary->text, "BCWallInviscid") == 0 && boundary->child_count == 1 &&
         strcmp(zone->name, "Zone") == 0 && strcmp(base->name, "Base") == 0 && data_class &&
         strcmp(data_class->text, "NormalizedByUnknownDimensional") == 0;
}

static void leave_unused(Patch *patch, const char *name) {
  const size_t used = strlen(patch->unused);
  (void)snprintf(patch->unused + used, sizeof patch->unused - used, "%s%s", used ? ", " : "", name);
}

typedef struct {
  double mean, low, high; // NAN if the array holds no numbers
} Spread;

static int read_spread(const CgnsTree *tree, const CgnsNode *array, Spread *spread) {
  *spread = (Spread){NAN, NAN, NAN};
  if (!cgns_holds_numbers(array) || array->count < 1 || array->count > MOST_VALUES) return 0;
  double *values = NULL, sum = 0;
  const int code = cgns_tree_numbers(tree, array, &values);
  for (size_t n = 0; n < (size_t)array->count && code == 0; n++) {
    sum += values[n];
    spread->low = fmin(spread->low, values[n]);
    spread->high = fmax(spread->high, values[n]);
  }
  spread->mean = spread->low == spread->high ? spread->low : sum / array->count;
  free(values);
  return code;
}

// False if the condition has no use for this quantity, or has it already.
static bool take_value(const CgnsNode *array, double value, Patch *patch) {
  if (patch->kelvin > 0 || patch->ratio > 0) return false;
  if (patch->condition == CONDITION_WALL && strcmp(array->name, "Temperature") == 0 &&
      strcmp(patch->type, "BCWallViscousHeatFlux") != 0) {
    patch->isothermal = true;
    patch->kelvin = cgns_kelvin(array, value);
  } else if (patch->condition != CONDITION_OUTLET || strcmp(array->name, "Pressure") != 0) {
    return false;
  }
  if (patch->kelvin == 0) patch->ratio = cgns_over_reference(array, value);
  return patch->kelvin > 0 || patch->ratio > 0;
}

// A wall is at rest and adiabatic, and a gradient that is not imposed is 0, without being told so.
static bool is_implied(const CgnsNode *array, bool dirichlet, Spread spread, const Patch *patch) {
  const bool closed = patch->condition == CONDITION_WALL || patch->condition == CONDITION_SLIP ||
                      patch->condition == CONDITION_SYMMETRY;
  return spread.low == 0 && spread.high == 0 &&
         (!dirichlet || (closed && !begins(array->name, "Temperature")));
}

static int read_data(const CgnsTree *tree, const CgnsNode *data, Patch *patch) {
  const bool dirichlet = strcmp(data->name, "DirichletData") == 0;
  const CgnsNode *part = cgns_named(data->parent, "PointRange");
  if (!part) part = cgns_named(data->parent, "PointList");
  for (const CgnsNode *array = cgns_labelled(data, "DataArray_t"); array;
       array = cgns_next(data, array)) {
    Spread spread;
    TRY(read_spread(tree, array, &spread));
    if (is_implied(array, dirichlet, spread, patch)) continue;
    if (!dirichlet || !take_value(array, spread.mean, patch))
      leave_unused(patch, array->name);
    else if (spread.high - spread.low > 1e-6 * fabs(spread.mean))
      leave_unused(patch, path_format("variation of %s about its mean", array->name).text);
    else if (part)
      leave_unused(patch, path_format("%s for %s", part->name, array->name).text);
  }
  return 0;
}

static int read_data_sets(const CgnsTree *tree, const CgnsNode *owner, Patch *patch) {
  for (const CgnsNode *set = first_data_set(owner); set; set = cgns_next(owner, set)) {
    patch->isothermal |= strcmp(set->text, "BCWallViscousIsothermal") == 0;
    for (const CgnsNode *data = cgns_labelled(set, "BCData_t"); data; data = cgns_next(set, data))
      TRY(read_data(tree, data, patch));
  }
  return 0;
}

int cgns_condition_read(const CgnsTree *tree, const CgnsNode *boundary, Patch *patch) {
  const char *type = typed_node(boundary)->text;
  *patch = (Patch){.condition = is_ogives_wall(boundary) ? CONDITION_WALL : condition_of(type),
                   .isothermal = strcmp(type, "BCWallViscousIsothermal") == 0,
                   .extrapolated = strcmp(type, "BCExtrapolate") == 0,
                   .wedge = strcmp(type, "BCAxisymmetricWedge") == 0};
  (void)snprintf(patch->name, sizeof patch->name, "%s", boundary->name);
  (void)snprintf(patch->type, sizeof patch->type, "%s", type);
  TRY(read_data_sets(tree, boundary, patch));
  TRY(read_data_sets(tree, cgns_family_condition(boundary), patch));
  const CgnsNode *properties = cgns_labelled(boundary, "BCProperty_t");
  if (cgns_labelled(properties, "WallFunction_t")) leave_unused(patch, "WallFunction");
  if (cgns_labelled(properties, "Area_t")) leave_unused(patch, "Area");
  return 0;
}
