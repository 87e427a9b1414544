// The one description of every option: parsing, checks, -help, summary.json and docs/options.md
// all come from this table.
#include "case/options/table.h"

#include "case/options/choices.h"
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
     .help = "a built-in shape (nacaXXXX, nacaXXXXX, diamond, biconvex, ellipse, cylinder, sphere, "
             "wedge, cone, ogive, karman, or in march butler), or a coordinate file"},
    {"wing", VALUE_PATH, FLOWS | GRID, AT(wing),
     .help = "a planform table with the columns y,x,z,chord,twist,section, or an AVL geometry "
             "file; body is then the default section"},
    {"surface", VALUE_TEXT, FLOWS | GRID, AT(surface),
     "name of the surface of an AVL file to solve, with those that continue it",
     .automatic = "the largest in planform area"},
    {"thickness", VALUE_REAL, RUNS | GRID, AT(thickness),
     "thickness-to-chord ratio of the ellipse, diamond or biconvex; the last two default to 0.1",
     "0.25", RANGE(0.001, 10)},
    {"chord", VALUE_REAL, RUNS | GRID, AT(chord), "chord of a coordinate file, in the file's units",
     .automatic = "measured from the points", RANGE(1e-9, 1e9)},
    {"angle", VALUE_REAL, FLOWS | GRID, AT(angle), "half-angle of a wedge or cone, degrees",
     RANGE(0.01, 85)},
    {"angle", VALUE_REAL, MARCH, AT(angle),
     "half-angle of a wedge, a cone or the nose of Butler's wing, degrees; a negative wedge is an "
     "expansion corner",
     RANGE(-89, 89)},
    {"axis_ratio", VALUE_REAL, MARCH, AT(axis_ratio),
     "thickness-to-span ratio of an elliptic cone; angle is then the half-angle in the plane of "
     "the span",
     "1", RANGE(0.02, 50)},
    {"fineness", VALUE_REAL, RUNS | GRID, AT(fineness),
     "length-to-diameter ratio of the nose shapes ogive and karman", "3", RANGE(0.5, 50)},
    {"axisymmetric", VALUE_SWITCH, RUNS | GRID, AT(axisymmetric),
     "revolve the body about the x axis; the reference area is then its largest cross-section",
     .fallback = "off"},
    {"angle", VALUE_REAL, EXACT, AT(angle),
     "half-angle of a wedge or cone, or the turning angle of an expansion, degrees", RANGE(0, 180)},
    {"grid", VALUE_PATH, FLOWS | GRID, AT(grid),
     .help = "a single-block structured grid, instead of body: Plot3D or CGNS, gzipped or not; it "
             "is not scaled, the reference chord is 1, and moments are about (0.25, 0)"},
    {"boundaries", VALUE_TEXT, FLOWS | GRID, AT(boundaries),
     "a grid file's sides, in its own indices, as in imin=inlet,imax=outlet,jmin=symmetry,"
     "jmin:25-137=wall,jmax=farfield; also slip, axis, outflow and periodic",
     .automatic = "those of an O-grid or a C-grid, or that a CGNS file names"},
    {"cells", VALUE_CELLS, FLOWS | GRID, AT(cells),
     "cells around the body and away from it, as in 256x128; a third count is along a wing's span "
     "or around the axis, as in 192x32x48; in refine, those of the finest grid",
     .automatic = "chosen for the body", RANGE(GRID_MIN_CELLS, GRID_MAX_CELLS)},
    {"cells", VALUE_CELLS, MARCH, AT(cells),
     "in 2D, cells from the wall to the shock, as in 101; in 3D, cells around the body and away "
     "from it, as in 64x32",
     .automatic = "chosen for the scheme", RANGE(1, 100000)},
    {"farfield", VALUE_REAL, FLOWS | GRID, AT(farfield), "radius of the outer boundary, chords",
     .automatic = "chosen for the body", RANGE(1, 1e5)},
    {"domain", VALUE_CHOICE, FLOWS | GRID, AT(domain),
     "full is the whole O-grid; forebody covers only a blunt nose in supersonic flow, up to its "
     "shoulder",
     "full", .choices = domain_names},
    {"trailing_edge", VALUE_CHOICE, RUNS | GRID, AT(trailing_edge),
     "treatment of a section's blunt trailing edge; auto closes a thin one in subsonic flow, and "
     "keeps the file's shape in supersonic flow",
     "auto", .choices = trailing_edge_names},
    {"flap", VALUE_REAL, SOLVE | REFINE | MARCH | GRID, AT(flap),
     "deflection of a section's flap, degrees, trailing edge down; adds the hinge moment ch",
     FLAP_RANGE},
    {"flap", VALUE_LIST, SWEEP, AT(flaps), "deflections of a section's flap, degrees", FLAP_RANGE},
    {"hinge", VALUE_LIST, RUNS | GRID, AT(hinge), "x or x,y of the flap's hinge, chords",
     .automatic = "0.75, midway between the surfaces", RANGE(-1, 10)},
    {"reference_length", VALUE_REAL, RUNS, AT(reference_length),
     "reference length of cm, in the units of surface.csv", .automatic = "the body's own",
     RANGE(1e-9, 1e9)},
    {"reference_area", VALUE_REAL, RUNS, AT(reference_area),
     "reference area of the force coefficients; per unit span in 2D flow",
     .automatic = "the body's own; in 2D flow it follows reference_length", RANGE(1e-12, 1e12)},
    {"moment_point", VALUE_LIST, RUNS, AT(moment_point), "moment reference point, as x,y or x,y,z",
     .automatic = "the body's own", RANGE(-1e9, 1e9)},

    {"mach", VALUE_REAL, SOLVE | REFINE | MARCH | GRID, AT(mach), "free-stream Mach number",
     MACH_RANGE},
    {"mach", VALUE_LIST, SWEEP, AT(machs), "free-stream Mach numbers", MACH_RANGE},
    {"mach", VALUE_REAL, EXACT, AT(mach), "free-stream Mach number", RANGE(0, 1e4)},
    {"alpha", VALUE_REAL, SOLVE | REFINE | MARCH, AT(alpha), "angle of attack, degrees", "0",
     ALPHA_RANGE},
    {"alpha", VALUE_LIST, SWEEP, AT(alphas), "angles of attack, degrees", "0", ALPHA_RANGE},
    {"cl", VALUE_REAL, FLOWS, AT(cl),
     "find the angle of attack that gives this lift coefficient, to 1e-5", RANGE(-100, 100)},
    {"back_pressure", VALUE_REAL, FLOWS, AT(back_pressure),
     "static pressure at a subsonic outlet, divided by the free-stream pressure", "1",
     RANGE(1e-6, 1e4)},
    {"gamma", VALUE_REAL, RUNS | GRID, AT(gamma), "ratio of specific heats", "1.4", RANGE(1.01, 3)},
    {"gamma", VALUE_REAL, EXACT, AT(gamma), "ratio of specific heats", "1.4", RANGE(1.0001, 100)},
    {"pressure", VALUE_REAL, RUNS | GRID | EXACT, AT(pressure),
     "free-stream pressure, Pa; with temperature, adds SI values to the results", RANGE(1e-6, 1e9)},
    {"temperature", VALUE_REAL, RUNS | GRID | EXACT, AT(temperature),
     "free-stream temperature, K; viscous flow takes it without pressure, and otherwise uses "
     "288.15",
     RANGE(1, 1e4)},
    {"altitude", VALUE_REAL, RUNS | GRID | EXACT, AT(altitude),
     "geometric height in the 1976 standard atmosphere, m; sets pressure and temperature",
     RANGE(-5000, 86000)},
    {"gas_constant", VALUE_REAL, RUNS | GRID | EXACT, AT(gas_constant),
     "specific gas constant for the SI values, J/(kg K)", .automatic = "287.05, that of air",
     RANGE(10, 1e5)},
    {"reynolds", VALUE_REAL, FLOWS | GRID, AT(reynolds),
     "Reynolds number based on the chord, or on a grid file's unit of length; makes the flow "
     "viscous",
     RANGE(1, 1e10)},
    {"length", VALUE_REAL, FLOWS | GRID, AT(length),
     "the chord, or a grid file's unit of length, m; with altitude, or with pressure and "
     "temperature, it sets the Reynolds number and makes the flow viscous",
     RANGE(1e-9, 1e6)},
    {"turbulence", VALUE_CHOICE, FLOWS | GRID, AT(turbulence),
     "turbulence model of a viscous flow; sa is Spalart-Allmaras", "sa",
     .choices = turbulence_names},
    {"transition", VALUE_LIST, FLOWS, AT(transition),
     "x/c at which the boundary layer is tripped: one value, or upper,lower",
     .automatic = "fully turbulent", RANGE(0, 1e6)},
    {"wall_temperature", VALUE_REAL, FLOWS, AT(wall_temperature),
     "temperature of the no-slip walls, K; makes them isothermal", .automatic = "adiabatic walls",
     RANGE(1, 1e4)},

    {"scheme", VALUE_CHOICE, FLOWS, AT(scheme),
     "numerical flux; hllem is an upwind flux with low dissipation and no carbuncle", "auto",
     .choices = scheme_names},
    {"scheme", VALUE_CHOICE, MARCH, AT(scheme), "the marching method; auto is upwind", "auto",
     .choices = march_scheme_names},
    {"order", VALUE_INTEGER, RUNS, AT(order), "spatial order of accuracy of an upwind scheme", "2",
     RANGE(1, 2)},
    {"outer", VALUE_CHOICE, FLOWS, AT(outer),
     "far-field boundary condition: Riemann invariants, or fixed inflow and extrapolated outflow",
     "riemann", .choices = outer_names},
    {"vortex", VALUE_SWITCH, FLOWS, AT(vortex),
     "correct a subsonic far field with a point vortex of the section's circulation",
     .fallback = "on"},
    {"entropy_correction", VALUE_CHOICE, FLOWS, AT(entropy_correction),
     "restore the total pressure that numerical dissipation removes from a section's subsonic "
     "inviscid flow; auto does so only if the flow separates",
     "auto", .choices = correction_names},
    {"stepper", VALUE_CHOICE, FLOWS, AT(stepper),
     "multigrid and newton converge to a steady state; rk4 and euler are time-accurate",
     "multigrid", .choices = stepper_names},
    {"local_steps", VALUE_SWITCH, FLOWS, AT(local_steps),
     "with rk4 or euler, give each cell its own time step: for steady flow only",
     .fallback = "off"},
    {"cfl", VALUE_REAL, RUNS, AT(cfl), "Courant number", .automatic = "chosen for the stepper",
     RANGE(1e-6, 1e12)},
    {"steps", VALUE_INTEGER, FLOWS, AT(steps),
     "the step to stop at, counted from the start of the first run, across restarts",
     .automatic = "3000; with rk4 or euler 100000, or no limit if time is given", RANGE(0, 1e12)},
    {"time", VALUE_REAL, SOLVE, AT(time),
     "with rk4 or euler, the time to stop at, in units of the chord divided by the free-stream "
     "speed of sound",
     RANGE(1e-12, 1e9)},
    {"tolerance", VALUE_REAL, FLOWS, AT(tolerance),
     "residual reduction at which to stop; 0 runs to the step limit; with time, it applies only if "
     "given",
     "1e-8", RANGE(0, 0.5)},
    {"stations", VALUE_LIST, FLOWS, AT(stations),
     "fractions of a wing's half-span at which sections.csv gives the pressure",
     "0.2,0.44,0.65,0.8,0.9,0.96,0.99", RANGE(0, 1)},
    {"stations", VALUE_LIST, MARCH, AT(stations),
     "the x values to report; the last is where the march ends", .automatic = "chosen for the body",
     RANGE(1e-6, 1e6)},
    {"steps", VALUE_INTEGER, MARCH, AT(steps),
     "the step to stop at, short of the last station; counted across restarts",
     .automatic = "no limit", RANGE(1, 1e12)},
    {"tolerance", VALUE_REAL, MARCH, AT(tolerance),
     "a march does not iterate, so only 0 has an effect: stopping at the step limit then counts as "
     "success",
     "1e-8", RANGE(0, 0.5)},
    {"viscosity", VALUE_REAL, MARCH, AT(viscosity),
     "maccormack: coefficient of the pressure-switched artificial viscosity", "0.8", RANGE(0, 10)},
    {"smoothing", VALUE_REAL, MARCH, AT(smoothing),
     "stream-surface: weight of a point's neighbours in the smoothing at each step", "0.25",
     RANGE(0, 0.5)},
    {"dx", VALUE_REAL, MARCH, AT(dx), "stream-surface: a fixed step in x",
     .automatic = "set by cfl", RANGE(1e-7, 1e6)},
    {"wall", VALUE_CHOICE, MARCH, AT(wall),
     "stream-surface: find the wall pressure from a characteristic relation (a) or from continuity "
     "(b)",
     "a", .choices = wall_scheme_names},
    {"form", VALUE_CHOICE, MARCH, AT(form), "stream-surface: coordinates in the cross-flow plane",
     "polar", .choices = form_names},
    {"shock", VALUE_CHOICE, MARCH, AT(shock),
     "stream-surface: treatment of the bow shock; captured is the original method, and suits only "
     "weak shocks",
     "fitted", .choices = shock_names},
    {"subdivide", VALUE_LIST, MARCH, AT(subdivide),
     "stream-surface: j1,j2,k1,k2,factor refines the mesh between those lines; j counts from the "
     "wall, and k from the leading edge",
     RANGE(0, 10000)},
    {"strong", VALUE_SWITCH, EXACT, AT(strong),
     "take the strong shock solution on a wedge or cone, instead of the weak one",
     .fallback = "off"},
    {"rays", VALUE_INTEGER, EXACT, AT(rays),
     "number of rays to list, from a cone's surface to its shock", "11", RANGE(2, 10000)},
    {"isa", VALUE_CHOICE, RUNS, AT(isa), "instruction set of the vectorised kernels", "auto",
     .choices = isa_names},

    {"warm_start", VALUE_SWITCH, SWEEP | REFINE, AT(warm_start),
     "start each point or grid from a neighbour's solution", .fallback = "on"},
    {"ranks_per_point", VALUE_INTEGER, SWEEP, AT(ranks_per_point),
     "number of MPI ranks that solve each point",
     .automatic = "the fewest that keep every rank busy", RANGE(1, 1e6)},
    {"slice", VALUE_SLICE, SWEEP, AT(slice),
     "run only part K of N of the points, as in 2/8, for a job array", RANGE(1, 1e6)},
    {"levels", VALUE_INTEGER, REFINE, AT(levels), "number of nested grids",
     .automatic = "4, or 3 if the fourth would be too coarse", RANGE(3, 10)},

    {"output", VALUE_PATH, RUNS | GRID, AT(output), "the run's folder",
     .automatic = "under runs/, named after the case"},
    {"format", VALUE_CHOICE, GRID, AT(format), "file format: grid.xyz or grid.cgns", "plot3d",
     .choices = format_names},
    {"format", VALUE_CHOICE, FLOWS, AT(format),
     "also export the final flow, as solution.xyz with solution.q, or as solution.cgns",
     .choices = format_names},
    {"save", VALUE_SWITCH, RUNS | GRID, AT(save),
     "write the results to the run's folder; off writes no file", .fallback = "on"},
    {"overwrite", VALUE_SWITCH, RUNS | GRID, AT(overwrite),
     "delete an earlier run's results in the folder, instead of moving them to earlier/",
     .fallback = "off"},
    {"restart", VALUE_PATH, RUNS, AT(restart),
     .help = "a solution.h5 to restart from, or auto to resume if the run's folder holds one"},
    {"checkpoint_every", VALUE_INTEGER, RUNS, AT(checkpoint_every),
     "steps between checkpoints; 0 writes only the final one",
     .automatic = "one every five minutes", RANGE(0, 1e12)},
    {"snapshot_every", VALUE_INTEGER, SOLVE, AT(snapshot_every),
     "steps between the snapshots of a time-accurate run", RANGE(1, 1e12)},
    {"walltime", VALUE_DURATION, RUNS, AT(walltime),
     "elapsed time by which to write a checkpoint and stop", RANGE(1e-3, 1e9)},
    {"quiet", VALUE_SWITCH, RUNS | GRID, AT(quiet), "print nothing but errors", .fallback = "off"},
    {"json", VALUE_SWITCH, EXACT, AT(json), "print JSON instead of a table", .fallback = "off"},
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
