# A 4:1 ellipse at Mach 0.85: transonic, with a strong shock on each side.
body: ellipse
thickness: 0.25
mach: 0.85
