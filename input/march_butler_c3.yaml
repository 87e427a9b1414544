# ogive march: Walkden and Caine's run c3: wall scheme B, and a halved mesh at the leading edge.
# Add a station past x = 0.6 to see the method break down there.
body: butler
mach: 3.5
scheme: stream-surface
shock: captured
cells: 40x5
dx: 0.004
smoothing: 0.25
wall: b
subdivide: 0, 1, 0, 2, 2
stations: 0.38, 0.417, 0.504
