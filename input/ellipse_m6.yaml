# A 4:1 ellipse at Mach 6: a thin shock layer, and a wake near vacuum.
body: ellipse
thickness: 0.25
mach: 6
