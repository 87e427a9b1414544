# A 4:1 ellipse at Mach 0.4 with Ramachandran's grid, scheme and outer boundary.
# Add -stepper euler for that report's time stepping too, which reaches the same flow slowly.
body: ellipse
thickness: 0.25
cells: 100x100
farfield: 119
mach: 0.4
scheme: steger-warming
order: 1
outer: fixed
