# A 4:1 ellipse at Mach 1.5: a bow shock stands well ahead of the nose.
body: ellipse
thickness: 0.25
mach: 1.5
