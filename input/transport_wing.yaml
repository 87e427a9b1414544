# A transonic wing, on a coarse grid. Remove `cells` to get the default grid.
wing: transport_wing.csv
mach: 0.76
alpha: 1
cells: 64x16x24
