# shellcheck shell=bash
# The settings that differ between clusters. Edit this file, and source it before sbatch; every job
# sources it again. A variable that is already in the environment is kept.

# sbatch reads these itself.
# export SBATCH_ACCOUNT=my-project
# export SBATCH_PARTITION=compute

# The modules that Ogive was built with.
# module load openmpi petsc hdf5-parallel

OGIVE_JOBS=$(cd "$(dirname "${BASH_SOURCE[0]:-$0}")" && pwd)
export OGIVE_JOBS

# The checkout's own build if there is one, or else the installed program.
if [ -x "$OGIVE_JOBS/../build/ogive" ]; then
  export OGIVE=${OGIVE:-$OGIVE_JOBS/../build/ogive}
else
  export OGIVE=${OGIVE:-ogive}
fi

# What starts the ranks, such as "srun --mpi=pmix". Jobs add "-n RANKS".
export OGIVE_LAUNCHER=${OGIVE_LAUNCHER:-mpirun}

# Needs numpy, h5py and matplotlib only for the plots of a scaling study.
export OGIVE_PYTHON=${OGIVE_PYTHON:-python3}

# requeue.sbatch: the seconds reserved to start up and to write a checkpoint, and the most times
# that a job may go back in the queue.
export OGIVE_MARGIN=${OGIVE_MARGIN:-120}
export OGIVE_MAX_REQUEUES=${OGIVE_MAX_REQUEUES:-100}
