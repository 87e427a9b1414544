# ogive march: Walkden and Caine's run c1, with one interval from the wing to the shock at x = 0.2.
body: butler
mach: 3.5
scheme: stream-surface
shock: captured
cells: 20x1
dx: 0.03
smoothing: 0.25
wall: a
stations: 0.38, 0.417, 0.504, 0.61, 0.683
