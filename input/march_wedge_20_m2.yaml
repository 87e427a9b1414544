# ogive march: the wedge that Fangman set out to compute, where his oscillations left no solution.
body: wedge
angle: 20
mach: 2
pressure: 1090.16
temperature: 227.13
scheme: maccormack
cells: 101
cfl: 0.5
viscosity: 0.8
