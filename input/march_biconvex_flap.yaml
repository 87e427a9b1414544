# For ogive march: a 5% biconvex section with its last 30% deflected down, and the hinge moment.
body: biconvex
thickness: 0.05
mach: 3
alpha: 2
flap: 10
hinge: 0.7
