# For ogive sweep: a cambered section's lift curve at two Mach numbers.
body: naca2412
mach: [0.3, 0.6]
alpha: -2:4:1
