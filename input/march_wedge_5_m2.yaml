# ogive march: the wedge of Fangman's Table 1, at 100,000 feet, with his scheme and settings.
body: wedge
angle: 5
mach: 2
pressure: 1090.16
temperature: 227.13
scheme: maccormack
cells: 101
cfl: 0.5
viscosity: 0.8
