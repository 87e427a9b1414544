# Vassberg and Jameson's transonic case without lift (J. Aircraft 47(4), 2010).
# Add -grid FILE to solve on one of their own grids.
body: naca0012
cells: 256x256
farfield: 150
mach: 0.8
alpha: 0
