# On this coarse grid a third of the drag is spurious, but cd_wave is still near the true value.
body: naca0012
cells: 64x32
scheme: roe
mach: 0.8
