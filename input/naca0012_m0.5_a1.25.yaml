# Vassberg and Jameson's subsonic lifting case (J. Aircraft 47(4), 2010).
# Add -grid FILE to solve on one of their own grids.
body: naca0012
cells: 256x256
farfield: 150
mach: 0.5
alpha: 1.25
