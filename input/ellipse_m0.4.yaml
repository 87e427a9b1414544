# A 4:1 ellipse at Mach 0.4: subsonic, so the exact drag is zero.
body: ellipse
thickness: 0.25
mach: 0.4
