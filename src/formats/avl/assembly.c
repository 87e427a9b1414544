#include "formats/avl/assembly.h"

#include "base/error.h"
#include "formats/avl/panels.h"

#include <strings.h>

static const double least_aspect_ratio = 0.4; // of a surface that is taken for a wing

// A surface, and where it lies along the span.
typedef struct {
  AvlSurface *surface;
  const PlanformRow *root, *tip; // NULL if it has no panel, or is vertical
  bool whole;                    // it runs from one tip to the other
  double area;                   // in plan, with its mirror image
  int steep_line;                // of a section that was dropped from it, or 0
  bool inverted, used;
} Part;

typedef struct {
  int count;
  Part at[AVL_MOST_PARTS];
} Parts;

// Surfaces that continue one another, from root to tip.
typedef struct {
  int count;
  Part *at[AVL_MOST_PARTS];
  double area;
} Chain;

static Part measure(AvlSurface *surface) {
  Planform *planform = &surface->planform;
  Part part = {.surface = surface};
  if (surface->is_body || planform->count < 2) return part;
  const bool vertical = planform_is_vertical(planform);
  if (!vertical) part.steep_line = panels_keep_shallow(planform);
  part.inverted = panels_invert_if_reversed(planform);
  if (vertical) return part;
  const PlanformRow *first = planform->row, *last = first + planform->count - 1;
  part.tip = fabs(first->y) > fabs(last->y) ? first : last;
  part.root = part.tip == first ? last : first;
  part.whole = first->y * last->y < 0 && fabs(part.root->y) > 0.01 * fabs(part.tip->y);
  for (const PlanformRow *a = first; a < last; a++)
    part.area += fabs((a[1].y - a[0].y) * (a[0].chord + a[1].chord)) / (part.whole ? 2 : 1);
  // Of two halves that are listed separately, the right is preferred.
  if (part.tip->y < 0 && !part.whole) part.area *= 1 - 1e-6;
  return part;
}

// How much one surface's tip differs from another's root, in chords; infinite unless the second
// continues the first. A fuselage or a flap that touches the wing shares little of its chord.
static double mismatch(const Part *inner, const Part *outer) {
  if (!inner->tip || !outer->tip || outer->whole ||
      inner->surface->mirror != outer->surface->mirror ||
      inner->surface->is_passive != outer->surface->is_passive)
    return HUGE_VAL;
  const PlanformRow *a = inner->tip, *b = outer->root;
  const double chord = fmax(a->chord, b->chord), gap = hypot(fabs(a->y) - fabs(b->y), a->z - b->z);
  const double shared = fmin(a->x + a->chord, b->x + b->chord) - fmax(a->x, b->x);
  const bool outboard =
      fabs(outer->tip->y) > fabs(a->y) && (inner->whole || fabs(b->y) > fabs(inner->root->y));
  if (!(outboard && gap <= AVL_WIDEST_JOINT * chord && shared > chord / 3)) return HUGE_VAL;
  return (gap + chord - shared) / chord + (a->y < 0 ? 1e-6 : 0) + (b->y < 0 ? 1e-6 : 0);
}

// The surface that best continues this one, at its tip or at its root; or NULL.
static Part *neighbour(Parts *parts, const Part *part, bool at_tip) {
  Part *best = NULL;
  double least = HUGE_VAL;
  for (Part *other = parts->at; other < parts->at + parts->count; other++) {
    const double difference = at_tip ? mismatch(part, other) : mismatch(other, part);
    if (!(difference < least)) continue;
    least = difference;
    best = other;
  }
  return best;
}

static Chain chain_through(Parts *parts, Part *seed) {
  Part *inboard[AVL_MOST_PARTS];
  int count = 0;
  for (Part *part = seed; (part = neighbour(parts, part, false));) inboard[count++] = part;
  Chain chain = {0};
  while (count > 0) chain.at[chain.count++] = inboard[--count];
  for (Part *part = seed; part; part = neighbour(parts, part, true)) chain.at[chain.count++] = part;
  for (int p = 0; p < chain.count; p++) chain.area += chain.at[p]->area;
  return chain;
}

// How likely the surfaces are to be a wing. A fuselage is often given as a flat surface that is
// larger than the wing, but far longer than it is wide; and a wall is marked as passive.
static int rank_of(const Chain *chain) {
  const Part *outer = chain->at[chain->count - 1];
  if (outer->surface->is_passive) return 0;
  const double span = outer->tip ? 2 * outer->tip->y : 0;
  return span * span > least_aspect_ratio * chain->area ? 2 : 1;
}

// The largest of the highest rank; of equals, the first.
static Chain choose(Parts *parts, const char *name) {
  Chain best = {0};
  for (Part *part = parts->at; part < parts->at + parts->count; part++) {
    const AvlSurface *surface = part->surface;
    if (surface->is_body || (name && strcasecmp(name, surface->name) != 0)) continue;
    const Chain chain = chain_through(parts, part);
    const int lead = best.count > 0 ? rank_of(&chain) - rank_of(&best) : 1;
    if (lead > 0 || (lead == 0 && chain.area > (1 + 1e-9) * best.area)) best = chain;
  }
  return best;
}

static int refuse_choice(const Parts *parts, const char *name, const char *path) {
  char names[AVL_LIST_SIZE] = "";
  for (const Part *part = parts->at; part < parts->at + parts->count; part++)
    if (!part->surface->is_body) avl_list_add(names, part->surface->name);
  if (!name || !*names) return FAILURE(ERROR_INPUT, "%s holds no SURFACE", path);
  return FAILURE(ERROR_INPUT, "-surface %.80s: %s has no such surface; choose one of %s", name,
                 path, names);
}

static bool is_image(const Part *part, const Part *other) {
  const Planform *a = &part->surface->planform, *b = &other->surface->planform;
  if (!part->tip || !other->tip || a->count != b->count || part->tip->y * other->tip->y >= 0)
    return false;
  const double slack = 1e-4 * fabs(part->tip->y);
  for (int r = 0; r < a->count; r++) {
    const PlanformRow *own = a->row + r;
    const PlanformRow *image = b->row + (part->inverted == other->inverted ? a->count - 1 - r : r);
    if (fabs(own->y + image->y) > 2 * slack || !planform_rows_match(own, image, slack))
      return false;
  }
  return true;
}

// Whether the file gives the part's other half. A surface that is that half is marked as used.
static bool find_other_half(Parts *parts, const Part *part) {
  if (part->whole || part->surface->duplicated) return true;
  for (Part *other = parts->at; other < parts->at + parts->count; other++)
    if (is_image(part, other)) return other->used = true;
  return false;
}

static void describe(const Part *part, bool has_other_half, char notes[NOTES_SIZE]) {
  const AvlSurface *surface = part->surface;
  const char *name = surface->name;
  if (!has_other_half)
    notes_add(notes,
              "warning: the file gives \"%s\" no mirror image, but it is solved with one; if that "
              "is meant, add YDUPLICATE",
              name);
  if (part->inverted)
    notes_add(notes,
              "warning: the sections of \"%s\" run from %s, so its airfoils and incidences are "
              "upside down, as in AVL; if that is not meant, list them in the opposite order",
              name, part->tip ? "right to left" : "top to bottom");
  if (part->steep_line > 0) {
    notes_add(notes,
              "warning: the winglet or other steep part of \"%s\", from line %d, cannot be meshed; "
              "the forces leave it out, and its effect on the rest of the wing",
              name, part->steep_line);
    notes_leave_out(notes, "winglet of %s", name);
  }
  if (surface->range_line > 0)
    notes_add(notes,
              "warning: line %d asks for a part of an airfoil's chord, but all of it is used",
              surface->range_line);
  if (*surface->controls)
    notes_add(notes, "left the controls of \"%s\" undeflected: %s", name, surface->controls);
  if (*surface->ignored) notes_add(notes, "left out of \"%s\": %s", name, surface->ignored);
}

static void name_unused(const Parts *parts, char notes[NOTES_SIZE]) {
  char surfaces[AVL_LIST_SIZE] = "";
  for (const Part *part = parts->at; part < parts->at + parts->count; part++)
    if (!part->used && !part->surface->is_body) avl_list_add(surfaces, part->surface->name);
  if (*surfaces)
    notes_add(notes,
              "warning: only one wing is solved, so the forces and the pitching moment leave out "
              "%s, and do not show the aircraft's trim or stability; -surface chooses the wing",
              surfaces);
  for (const Part *part = parts->at; part < parts->at + parts->count; part++)
    if (!part->used) notes_leave_out(notes, "%s", part->surface->name);
}

// Moves a surface's rows onto the wing's tip, and closes any gap or overlap between the two.
static int append(Planform *wing, Planform *part, char notes[NOTES_SIZE]) {
  part->reference = wing->reference;
  TRY(planform_orient(part, notes));
  wing->reference = part->reference;
  if (wing->count > 0) {
    PlanformRow *tip = wing->row + wing->count - 1;
    part->row->y = tip->y;
  }
  for (PlanformRow *row = part->row, *added = NULL; row < part->row + part->count; row++) {
    TRY(planform_add(wing, row->line, &added));
    *added = *row;
    *row = (PlanformRow){0};
  }
  return 0;
}

int avl_assemble(AvlSurface *surfaces, int count, const char *name, Planform *wing,
                 char notes[NOTES_SIZE]) {
  Parts parts = {.count = count};
  for (int p = 0; p < count; p++) parts.at[p] = measure(surfaces + p);
  const Chain chain = choose(&parts, name);
  if (chain.count == 0) return refuse_choice(&parts, name, wing->path);
  bool has_symmetry_plane = false;
  for (int p = 0; p < chain.count; p++) {
    Part *part = chain.at[p];
    part->used = true;
    notes_add(notes,
              p == 0 ? "the wing is the surface \"%s\"" : "the surface \"%s\" continues the wing",
              part->surface->name);
    const bool has_other_half = find_other_half(&parts, part);
    has_symmetry_plane |= has_other_half && part->tip;
    describe(part, has_other_half, notes);
  }
  for (int p = 0; p < chain.count; p++) TRY(append(wing, &chain.at[p]->surface->planform, notes));
  panels_spread_steps(wing, notes);
  if (has_symmetry_plane) TRY(panels_close_root_gap(wing, notes));
  name_unused(&parts, notes);
  return 0;
}
