# ogive march: Fangman's 20 degree wedge, with his scheme and settings, at 100,000 feet.
body: wedge
angle: 20
mach: 2
pressure: 1090.16
temperature: 227.13
scheme: maccormack
cells: 101
cfl: 0.5
viscosity: 0.8
