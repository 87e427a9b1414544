# shellcheck shell=bash
# Sourced by every job. SLURM runs a copy of a job's script, which cannot find its neighbours by
# its own path: it looks in OGIVE_JOBS, or in jobs/ under the folder it was submitted from.

# shellcheck source=jobs/site.sh
. "${OGIVE_JOBS:-jobs}/site.sh"
set -u

refuse() {
  echo "$*" >&2
  exit 2
}

# No script sets --ntasks, which would override a user's -N and --ntasks-per-node. Not all versions
# of SLURM multiply those out.
if [ -n "${SLURM_NTASKS_PER_NODE:-}" ]; then
  export SLURM_NTASKS=${SLURM_NTASKS:-$((SLURM_JOB_NUM_NODES * SLURM_NTASKS_PER_NODE))}
fi

INTERRUPTED=5 # ogive's exit code after a signal or the walltime

# `--signal=B:` and `scancel --batch` signal this shell alone, so it passes the request on. It sends
# SIGUSR1, which mpirun and srun forward; on SIGTERM they would kill the ranks.
child='' signals=0 cancelled=''
pass_on() {
  signals=$((signals + 1))
  [ -z "$child" ] || kill -USR1 "$child" 2>/dev/null
}
trap pass_on USR1
trap 'cancelled=yes; pass_on' TERM
was_cancelled() { [ -n "$cancelled" ]; }

# Runs a command to its end, whatever signals come: if this shell ended first, SLURM would kill the
# ranks before their checkpoint is written. Bash runs a trap during `wait`, not during a command.
supervise() {
  local code seen=-1
  [ "$signals" -eq 0 ] || return $INTERRUPTED
  "$@" <&0 &
  child=$!
  while [ "$seen" -ne "$signals" ]; do
    seen=$signals
    wait "$child"
    code=$?
  done
  child=''
  # MPICH's mpirun may exit 0 once it has passed on a signal, whatever the ranks' code.
  [ "$code" -ne 0 ] || [ "$signals" -eq 0 ] || code=$INTERRUPTED
  return "$code"
}

# Runs ogive on all the job's tasks; if none were requested, on one task per node.
launch() {
  local launcher
  read -ra launcher <<<"$OGIVE_LAUNCHER"
  supervise "${launcher[@]}" -n "${SLURM_NTASKS:-${SLURM_JOB_NUM_NODES:-1}}" "$OGIVE" "$@"
}
