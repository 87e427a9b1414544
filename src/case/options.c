// The one description of every option: parsing, checks, -help, summary.json and docs/options.md
// all come from this table.
#include "case/options.h"

#include "case/choices.h"
#include "mesh/grid.h"
#include "physics/flux/schemes.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum {
  SOLVE = 1 << COMMAND_SOLVE,
  MARCH = 1 << COMMAND_MARCH,
  SWEEP = 1 << COMMAND_SWEEP,
  REFINE = 1 << COMMAND_REFINE,
  GRID = 1 << COMMAND_GRID,
  EXACT = 1 << COMMAND_EXACT,
  FLOWS = SOLVE | SWEEP | REFINE,
  RUNS = FLOWS | MARCH,
};

#define AT(field) offsetof(Case, field)
#define RANGE(low, high) .least = (low), .most = (high)
#define MACH_RANGE RANGE(0.01, 50)
#define ALPHA_RANGE RANGE(-90, 90)
#define FLAP_RANGE RANGE(-90, 90)

const Option option_table[] = {
    {"body", VALUE_PATH, RUNS | GRID, AT(body),
     .help = "nacaXXXX, nacaXXXXX, diamond, biconvex, ellipse, cylinder, sphere, wedge, cone, "
             "ogive, karman, butler (march only), or a coordinate file"},
    {"wing", VALUE_PATH, FLOWS | GRID, AT(wing),
     .help = "a table with the columns y,x,z,chord,twist,section, or an AVL geometry file; body is "
             "then the section where none is given"},
    {"thickness", VALUE_REAL, RUNS | GRID, AT(thickness),
     "thickness over chord of the ellipse; or of a diamond or biconvex, for which it is 0.1 unless "
     "given",
     "0.25", RANGE(0.001, 10)},
    {"chord", VALUE_REAL, RUNS | GRID, AT(chord), "a coordinate file's chord, in the file's units",
     .automatic = "from the points", RANGE(1e-9, 1e9)},
    {"angle", VALUE_REAL, FLOWS | GRID, AT(angle), "half-angle of a wedge or cone, degrees",
     RANGE(0.01, 85)},
    {"angle", VALUE_REAL, MARCH, AT(angle),
     "half-angle of a wedge, a cone or the nose of Butler's wing, degrees; a negative wedge is an "
     "expansion corner",
     RANGE(-89, 89)},
    {"axis_ratio", VALUE_REAL, MARCH, AT(axis_ratio),
     "an elliptic cone's thickness over its span; angle is then in the plane of the span", "1",
     RANGE(0.02, 50)},
    {"fineness", VALUE_REAL, RUNS | GRID, AT(fineness),
     "length over diameter of the nose ogive or karman", "3", RANGE(0.5, 50)},
    {"axisymmetric", VALUE_SWITCH, RUNS | GRID, AT(axisymmetric),
     "revolve the body about the x axis; forces are then on its largest cross-section",
     .fallback = "off"},
    {"angle", VALUE_REAL, EXACT, AT(angle),
     "half-angle of a wedge or cone, or the turn of an expansion, degrees", RANGE(0, 180)},
    {"grid", VALUE_PATH, FLOWS | GRID, AT(grid),
     .help = "a single structured block, instead of body: Plot3D or CGNS, gzipped or not; used "
             "unscaled, with reference chord 1 and "
             "moments about (0.25, 0)"},
    {"boundaries", VALUE_TEXT, FLOWS | GRID, AT(boundaries),
     "a grid file's sides, in its own indices, as in imin=inlet,imax=outlet,jmin=symmetry,"
     "jmin:25-137=wall,jmax=farfield; also slip, axis, outflow and periodic",
     .automatic = "those of an O-grid or a C-grid, or that a CGNS file names"},
    {"cells", VALUE_CELLS, FLOWS | GRID, AT(cells),
     "cells around the body, then away from it, as in 256x128; then along a wing's span or round "
     "the axis, as in 192x32x48; in refine, the finest grid",
     .automatic = "suits the body", RANGE(GRID_MIN_CELLS, GRID_MAX_CELLS)},
    {"cells", VALUE_CELLS, MARCH, AT(cells),
     "cells from the wall to the shock in 2D, as in 101; round the body and then out in 3D, as in "
     "64x32",
     .automatic = "suits the scheme", RANGE(1, 100000)},
    {"farfield", VALUE_REAL, FLOWS | GRID, AT(farfield), "radius of the outer boundary, chords",
     .automatic = "suits the body", RANGE(1, 1e5)},
    {"domain", VALUE_CHOICE, FLOWS | GRID, AT(domain),
     "the whole O-grid, or a blunt nose in supersonic flow cut off at the shoulder", "full",
     .choices = domain_names},
    {"trailing_edge", VALUE_CHOICE, RUNS | GRID, AT(trailing_edge),
     "a section's blunt base: auto closes a thin one in subsonic flow, and keeps the file's wall "
     "in "
     "supersonic flow",
     "auto", .choices = trailing_edge_names},
    {"flap", VALUE_REAL, SOLVE | REFINE | MARCH | GRID, AT(flap),
     "deflection of a section's flap, degrees, trailing edge down; adds the hinge moment ch",
     FLAP_RANGE},
    {"flap", VALUE_LIST, SWEEP, AT(flaps), "deflections of a section's flap, degrees", FLAP_RANGE},
    {"hinge", VALUE_LIST, RUNS | GRID, AT(hinge), "x or x,y of the flap's hinge, chords",
     .automatic = "0.75, midway between the surfaces", RANGE(-1, 10)},
    {"reference_length", VALUE_REAL, RUNS, AT(reference_length),
     "the length that cm is on, in the units of surface.csv", .automatic = "the body's own",
     RANGE(1e-9, 1e9)},
    {"reference_area", VALUE_REAL, RUNS, AT(reference_area),
     "the area that forces are on; per unit span in planar flow",
     .automatic = "the body's own; in planar flow it follows reference_length", RANGE(1e-12, 1e12)},
    {"moment_point", VALUE_LIST, RUNS, AT(moment_point), "x,y or x,y,z: the point that cm is about",
     .automatic = "the body's own", RANGE(-1e9, 1e9)},

    {"mach", VALUE_REAL, SOLVE | REFINE | MARCH | GRID, AT(mach), "free-stream Mach number",
     MACH_RANGE},
    {"mach", VALUE_LIST, SWEEP, AT(machs), "free-stream Mach numbers", MACH_RANGE},
    {"mach", VALUE_REAL, EXACT, AT(mach), "free-stream Mach number", RANGE(0, 1e4)},
    {"alpha", VALUE_REAL, SOLVE | REFINE | MARCH, AT(alpha), "incidence, degrees", "0",
     ALPHA_RANGE},
    {"alpha", VALUE_LIST, SWEEP, AT(alphas), "incidences, degrees", "0", ALPHA_RANGE},
    {"cl", VALUE_REAL, FLOWS, AT(cl),
     "find the incidence that gives this lift coefficient, to 1e-5", RANGE(-100, 100)},
    {"back_pressure", VALUE_REAL, FLOWS, AT(back_pressure),
     "static pressure at a subsonic outlet, over the free stream's", "1", RANGE(1e-6, 1e4)},
    {"gamma", VALUE_REAL, RUNS | GRID, AT(gamma), "ratio of specific heats", "1.4", RANGE(1.01, 3)},
    {"gamma", VALUE_REAL, EXACT, AT(gamma), "ratio of specific heats", "1.4", RANGE(1.0001, 100)},
    {"pressure", VALUE_REAL, RUNS | GRID | EXACT, AT(pressure),
     "free-stream pressure, Pa; with temperature, adds SI values to the results", RANGE(1e-6, 1e9)},
    {"temperature", VALUE_REAL, RUNS | GRID | EXACT, AT(temperature),
     "free-stream temperature, K; in viscous flow it may stand alone, and is 288.15 unless given",
     RANGE(1, 1e4)},
    {"altitude", VALUE_REAL, RUNS | GRID | EXACT, AT(altitude),
     "geometric height in the 1976 standard atmosphere, m; sets pressure and temperature",
     RANGE(-5000, 86000)},
    {"gas_constant", VALUE_REAL, RUNS | GRID | EXACT, AT(gas_constant),
     "specific gas constant for the SI values, J/(kg K)", .automatic = "air's, 287.05",
     RANGE(10, 1e5)},
    {"reynolds", VALUE_REAL, FLOWS | GRID, AT(reynolds),
     "Reynolds number on the chord, or on a grid's unit of length; makes the flow viscous",
     RANGE(1, 1e10)},
    {"length", VALUE_REAL, FLOWS | GRID, AT(length),
     "the chord, or a grid's unit of length, m; with altitude, or pressure and temperature, it "
     "gives the Reynolds number",
     RANGE(1e-9, 1e6)},
    {"turbulence", VALUE_CHOICE, FLOWS | GRID, AT(turbulence),
     "in viscous flow: the model of Spalart and Allmaras, or none", "sa",
     .choices = turbulence_names},
    {"transition", VALUE_LIST, FLOWS, AT(transition),
     "x over the chord at which the layer is tripped: one value, or upper,lower",
     .automatic = "turbulent from the nose", RANGE(0, 1e6)},
    {"wall_temperature", VALUE_REAL, FLOWS, AT(wall_temperature),
     "temperature of the no-slip walls, K; makes them isothermal", .automatic = "adiabatic walls",
     RANGE(1, 1e4)},

    {"scheme", VALUE_CHOICE, FLOWS, AT(scheme),
     "the flux; hllem is the low-dissipation, carbuncle-free upwind one", "auto",
     .choices = scheme_names},
    {"scheme", VALUE_CHOICE, MARCH, AT(scheme), "the marching method; auto is upwind", "auto",
     .choices = march_scheme_names},
    {"order", VALUE_INTEGER, RUNS, AT(order), "order of an upwind scheme in space", "2",
     RANGE(1, 2)},
    {"outer", VALUE_CHOICE, FLOWS, AT(outer),
     "outer boundary: Riemann invariants, or fixed inflow and extrapolated outflow", "riemann",
     .choices = outer_names},
    {"vortex", VALUE_SWITCH, FLOWS, AT(vortex),
     "add the lift's point vortex to a subsonic far field", .fallback = "on"},
    {"entropy_correction", VALUE_CHOICE, FLOWS, AT(entropy_correction),
     "give a subsonic section's flow back the total pressure that the grid loses; auto does if it "
     "separates",
     "auto", .choices = correction_names},
    {"stepper", VALUE_CHOICE, FLOWS, AT(stepper),
     "multigrid and newton seek the steady state; rk4 and euler are time-accurate", "multigrid",
     .choices = stepper_names},
    {"local_steps", VALUE_SWITCH, FLOWS, AT(local_steps),
     "with rk4 or euler, give each cell its own time step: for steady flow only",
     .fallback = "off"},
    {"cfl", VALUE_REAL, RUNS, AT(cfl), "Courant number", .automatic = "suits the stepper",
     RANGE(1e-6, 1e12)},
    {"steps", VALUE_INTEGER, FLOWS, AT(steps),
     "the step to stop at, counted from the start of the first run, across restarts",
     .automatic = "3000; with rk4 or euler 100000, or no limit if time is given", RANGE(0, 1e12)},
    {"time", VALUE_REAL, SOLVE, AT(time),
     "with rk4 or euler, the time to stop at, in chords over the free stream's speed of sound",
     RANGE(1e-12, 1e9)},
    {"tolerance", VALUE_REAL, FLOWS, AT(tolerance),
     "residual reduction at which to stop; 0 runs out the steps; with time, it counts only if "
     "given",
     "1e-8", RANGE(0, 0.5)},
    {"stations", VALUE_LIST, FLOWS, AT(stations),
     "fractions of a wing's half-span at which sections.csv gives the pressure",
     "0.2,0.44,0.65,0.8,0.9,0.96,0.99", RANGE(0, 1)},
    {"stations", VALUE_LIST, MARCH, AT(stations),
     "the x values to report; the last is where the march ends", .automatic = "suit the body",
     RANGE(1e-6, 1e6)},
    {"steps", VALUE_INTEGER, MARCH, AT(steps), "stop short at this step, counted across restarts",
     .automatic = "no limit", RANGE(1, 1e12)},
    {"tolerance", VALUE_REAL, MARCH, AT(tolerance),
     "a march does not iterate; 0 makes stopping at steps a success", "1e-8", RANGE(0, 0.5)},
    {"viscosity", VALUE_REAL, MARCH, AT(viscosity),
     "maccormack: coefficient of the pressure-switched viscosity", "0.8", RANGE(0, 10)},
    {"smoothing", VALUE_REAL, MARCH, AT(smoothing),
     "stream-surface: weight of a point's neighbours in each step", "0.25", RANGE(0, 0.5)},
    {"dx", VALUE_REAL, MARCH, AT(dx), "stream-surface: a fixed step in x",
     .automatic = "follows cfl", RANGE(1e-7, 1e6)},
    {"wall", VALUE_CHOICE, MARCH, AT(wall),
     "stream-surface: close the wall by a characteristic (a) or by continuity (b)", "a",
     .choices = wall_scheme_names},
    {"form", VALUE_CHOICE, MARCH, AT(form), "stream-surface: coordinates in the cross-flow plane",
     "polar", .choices = form_names},
    {"shock", VALUE_CHOICE, MARCH, AT(shock),
     "stream-surface: the bow shock; captured is the original method, for weak shocks only",
     "fitted", .choices = shock_names},
    {"subdivide", VALUE_LIST, MARCH, AT(subdivide),
     "stream-surface: j1,j2,k1,k2,factor divides the mesh between those lines, j counting from the "
     "wall and k from the leading edge",
     RANGE(0, 10000)},
    {"strong", VALUE_SWITCH, EXACT, AT(strong), "the strong shock on a wedge or cone, not the weak",
     .fallback = "off"},
    {"rays", VALUE_INTEGER, EXACT, AT(rays), "rays to list, from a cone's surface to its shock",
     "11", RANGE(2, 10000)},
    {"isa", VALUE_CHOICE, RUNS, AT(isa), "instruction set of the kernels", "auto",
     .choices = isa_names},

    {"warm_start", VALUE_SWITCH, SWEEP | REFINE, AT(warm_start),
     "start each point or grid from a neighbour's solution", .fallback = "on"},
    {"ranks_per_point", VALUE_INTEGER, SWEEP, AT(ranks_per_point), "ranks that share one point",
     .automatic = "as few as keep every rank busy", RANGE(1, 1e6)},
    {"slice", VALUE_SLICE, SWEEP, AT(slice),
     "run only part K of N of the points, as in 2/8, for a job array", RANGE(1, 1e6)},
    {"levels", VALUE_INTEGER, REFINE, AT(levels), "number of nested grids",
     .automatic = "4, or 3 if the fourth would be too coarse", RANGE(3, 10)},

    {"output", VALUE_PATH, RUNS | GRID, AT(output), "the run's folder",
     .automatic = "under runs/, named after the case"},
    {"format", VALUE_CHOICE, GRID, AT(format), "write grid.xyz or grid.cgns", "plot3d",
     .choices = format_names},
    {"format", VALUE_CHOICE, FLOWS, AT(format),
     "also write the last flow as solution.xyz with solution.q, or as solution.cgns",
     .choices = format_names},
    {"save", VALUE_SWITCH, RUNS | GRID, AT(save), "off writes no file", .fallback = "on"},
    {"overwrite", VALUE_SWITCH, RUNS | GRID, AT(overwrite),
     "delete an earlier run's results in the folder, instead of moving them to earlier/",
     .fallback = "off"},
    {"restart", VALUE_PATH, RUNS, AT(restart),
     .help = "a solution.h5 to go on from, or auto: resume if the run's folder holds one"},
    {"checkpoint_every", VALUE_INTEGER, RUNS, AT(checkpoint_every),
     "steps between checkpoints; 0 writes only the last", .automatic = "one every five minutes",
     RANGE(0, 1e12)},
    {"snapshot_every", VALUE_INTEGER, SOLVE, AT(snapshot_every),
     "steps between the snapshots of a time-accurate run", RANGE(1, 1e12)},
    {"walltime", VALUE_DURATION, RUNS, AT(walltime),
     "write a checkpoint and stop by this time after the start", RANGE(1e-3, 1e9)},
    {"quiet", VALUE_SWITCH, RUNS | GRID, AT(quiet), "print nothing but errors", .fallback = "off"},
    {"json", VALUE_SWITCH, EXACT, AT(json), "print JSON", .fallback = "off"},
};

const int option_count = sizeof option_table / sizeof *option_table;
_Static_assert(sizeof option_table / sizeof *option_table <= OPTION_LIMIT, "raise OPTION_LIMIT");

const Option *option_find(Command command, const char *name) {
  for (const Option *option = option_table; option < option_table + option_count; option++)
    if (option_applies(option, command) && strcmp(option->name, name) == 0) return option;
  return NULL;
}

int option_index(const char *name) {
  for (int index = 0; index < option_count; index++)
    if (strcmp(option_table[index].name, name) == 0) return index;
  return -1;
}

void option_normalise(const char *typed, char name[OPTION_NAME_SIZE]) {
  (void)snprintf(name, OPTION_NAME_SIZE, "%s", typed);
  for (char *letter = name; *letter != '\0'; letter++)
    *letter = *letter == '-' || *letter == ' ' ? '_' : (char)tolower((unsigned char)*letter);
}
