# NACA 0012 at Mach 0.85 and 10 km, as Crews and Thomas solve it: JST and four-stage Runge-Kutta.
body: naca0012
cells: 128x64
mach: 0.85
altitude: 10000
scheme: jst
stepper: rk4
local_steps: on
tolerance: 1e-6
