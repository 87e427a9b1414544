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

# scancel and the time limit signal this shell as well as the ranks. It must outlive them, or
# SLURM would kill them before their checkpoint is written.
cancelled=
trap 'cancelled=yes' TERM
was_cancelled() { [ -n "$cancelled" ]; }

# Runs ogive on all the job's tasks.
launch() {
  local launcher
  read -ra launcher <<<"$OGIVE_LAUNCHER"
  "${launcher[@]}" -n "${SLURM_NTASKS:-1}" "$OGIVE" "$@"
}
