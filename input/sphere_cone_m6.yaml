# An entry probe's heat shield, from a file: a 70 degree cone with a spherical nose.
body: sphere_cone.csv
axisymmetric: on
mach: 6
