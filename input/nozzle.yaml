# The upper half of a 2D nozzle, choked, with a shock in its diverging part.
# The wall is y = 0.2 + 0.1 cos^2(pi x / 3), so both ends are 1.5 times as wide as the throat.
grid: nozzle.xyz
boundaries: imin=inlet,imax=outlet,jmin=symmetry,jmax=wall
mach: 0.43
back_pressure: 0.9
