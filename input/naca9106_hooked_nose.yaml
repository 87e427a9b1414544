# A hooked nose, whose flow would separate on numerical entropy alone. The solver detects that, and
# starts again with the entropy correction; `entropy_correction: off` shows the 12% of lift lost.
body: naca9106
mach: 0.2
