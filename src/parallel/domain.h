// One rank's share of a grid: its block, the block's geometry, and its links to the other ranks.
#ifndef OGIVE_PARALLEL_DOMAIN_H
#define OGIVE_PARALLEL_DOMAIN_H

#include "parallel/halo.h"
#include "parallel/metrics.h"
#include "parallel/partition.h"

#include <petscdm.h>
#include <petscsf.h>

typedef struct CellTypes CellTypes;

typedef struct {
  MPI_Comm comm;
  const Grid *grid;
  Boundaries boundaries; // the grid's, or a coarser one's
  bool coarse;
  Partition partition;
  DM dm; // distributes the blocks; its global vectors are arrays of Conserved
  Block block;
  Metrics metrics;
  PetscSF links[HALO_KINDS]; // from the owners' blocks to this block's halo
  CellTypes *cell_types;     // the MPI types that exchanges have used so far
  MPI_Datatype totals_type;
  MPI_Op totals_op;
} Domain;

// Sums and maxima over the ranks, which travel in one message.
enum { TOTAL_SUMS = 4 + FLOW_VARIABLES, TOTAL_MAXIMA = 3 };
typedef struct {
  double sum[TOTAL_SUMS], max[TOTAL_MAXIMA];
} Totals;

// Collective; `partition` has a block for each rank of `comm`. `boundaries` are those of the grid
// or of a coarser one. The functions of nodes.h fill in the nodes. Destroy it even on failure.
int domain_create(MPI_Comm comm, const Grid *grid, const Boundaries *boundaries,
                  const Partition *partition, Domain *domain);
int domain_destroy(Domain *domain);
int domain_refuse_folds(const Domain *domain);
// Collective. An empty Jacobian that couples each cell to its neighbours.
int domain_create_first_order_matrix(const Domain *domain, Mat *matrix);

// Whether the domain is a meridional plane of an axisymmetric flow.
static inline bool domain_is_revolved(const Domain *domain) {
  return DIMENSIONS == 2 && domain->grid->axisymmetric;
}
// The factor from an area or volume of the domain to that of the whole flow, at this point.
static inline double domain_weight(const Domain *domain, Vector at) {
  return domain_is_revolved(domain) ? 2 * M_PI * at.y : 1 + domain->grid->half_model;
}

static inline bool domain_periodic(const Domain *domain, Side side) {
  return boundaries_wrap(&domain->boundaries, side_normal(side));
}
// Whether this rank's block ends at a side of the grid that does not wrap round.
bool domain_ends_at(const Domain *domain, Side side);
// The boundary face on that side of a cell of the block or its halo. Beyond an edge of the grid's
// side, the nearest face is used.
typedef struct {
  const Segment *segment;
  int along, across;
} SideFace;
SideFace domain_side_face(const Domain *domain, Side side, Cell cell);
// Whether a cell's face on that side lies on a boundary of this kind.
bool domain_meets(const Domain *domain, Side side, Cell cell, BoundaryKind kind);

static inline bool is_no_slip(const Segment *segment) {
  return VISCOUS && segment->kind == BOUNDARY_WALL && !segment->data.slip;
}

static inline bool domain_meets_no_slip_wall(const Domain *domain, Side side, Cell cell) {
  return domain_meets(domain, side, cell, BOUNDARY_WALL) &&
         is_no_slip(domain_side_face(domain, side, cell).segment);
}

// An exchange fills the halo cells that are copies of other cells of the grid. Between its
// beginning and its end, other work may go on if it neither changes `cells` nor touches those halo
// cells.
typedef struct {
  HaloKind kind;
  size_t cell_bytes; // a cell may hold anything
  const void *cells;
  void *halo;
} Exchange;

#define EXCHANGE(kind, cells, halo) ((Exchange){kind, sizeof *(cells), cells, halo})

// The MPI type of a cell of this size. It is made of doubles if it can be, so that they can be
// summed.
int domain_cell_type(const Domain *domain, size_t bytes, MPI_Datatype *type);
int domain_begin_exchange(const Domain *domain, Exchange exchange);
int domain_end_exchange(const Domain *domain, Exchange exchange);
int domain_exchange(const Domain *domain, Exchange exchange);
int domain_reduce(const Domain *domain, Totals *totals);
// Merges an array on all ranks. Each has filled its own part, and left the rest zero.
int domain_merge(const Domain *domain, void *array, size_t bytes);

#endif
