"""The C units, and whole runs down each main path, in a build with sanitizers."""

import sys
from pathlib import Path

from harness import execute

SANITIZERS = {
    # Open MPI has no frame pointers, and the suppressions need the whole stack.
    "ASAN_OPTIONS": "detect_leaks=1:fast_unwind_on_malloc=0:malloc_context_size=64:exitcode=99",
    "LSAN_OPTIONS": f"suppressions={Path(__file__).resolve().with_name('mpi.supp')}",
    "UBSAN_OPTIONS": "print_stacktrace=1:exitcode=99",
}

for program in sys.argv[1:]:
    print(Path(program).name, flush=True)
    execute([program], env=SANITIZERS)
