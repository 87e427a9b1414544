#!/bin/bash
# A run longer than the queue allows: it checkpoints before the time limit and requeues itself.
#   sbatch -n 256 -t 4:00:00 jobs/requeue.sbatch solve case.yaml -output runs/long
#SBATCH --job-name=ogive
#SBATCH --time=1:00:00
#SBATCH --requeue
#SBATCH --open-mode=append

# shellcheck source=jobs/common.sh
. "${OGIVE_JOBS:-jobs}/common.sh" || exit 2

[ $# -gt 0 ] || refuse "usage: sbatch requeue.sbatch COMMAND [CASE.yaml] [options]"

# squeue gives [[days-]hours:]minutes:seconds, or a word when there is no limit.
left=$(squeue --noheader --job "$SLURM_JOB_ID" --format %L) || exit 1
walltime=()
if [[ $left == *:* ]]; then
  seconds=$(awk -F '[-:]' '{ split("1 60 3600 86400", unit, " ")
                             for (k = 1; k <= NF; k++) sum += $(NF + 1 - k) * unit[k]
                             print sum; exit }' <<<"$left")
  [ "$seconds" -gt "$OGIVE_MARGIN" ] ||
    refuse "The job has $seconds s, and OGIVE_MARGIN reserves $OGIVE_MARGIN: raise --time."
  walltime=(-walltime $((seconds - OGIVE_MARGIN)))
fi

launch "$@" -restart auto "${walltime[@]}"
code=$?

if [ $code -ne $INTERRUPTED ] || was_cancelled; then exit $code; fi
if [ "${SLURM_RESTART_COUNT:-0}" -ge "$OGIVE_MAX_REQUEUES" ]; then
  echo "Requeued $OGIVE_MAX_REQUEUES times (OGIVE_MAX_REQUEUES); submit again to continue." >&2
  exit $code
fi
echo "Checkpoint written; requeueing job $SLURM_JOB_ID."
scontrol requeue "$SLURM_JOB_ID"
