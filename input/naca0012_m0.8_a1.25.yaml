# Vassberg and Jameson's transonic lifting case (J. Aircraft 47(4), 2010).
# Their section is 0.9% longer, so its forces differ a little; -grid FILE takes one of their grids.
body: naca0012
cells: 256x256
farfield: 150
mach: 0.8
alpha: 1.25
