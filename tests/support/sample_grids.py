"""The public single-block 2D grids among the samples."""

from blocks import DUCT

# The walls of each; and -boundaries, where it is needed.
SAMPLES = {
    "vassberg_33x33.x": ("jmin", None), "c2d_naca2406.p3d": ("jmin", None),
    "MACH-Aero_n0012.cgns": ("kmin", None), "rae2822_o_256x128.cgns": ("jmin", None),
    "n0012_113-33.p2dfmt": ("jmin:25-89", None), "n0012_113-33.p3dfmt": ("kmin:25-89", None),
    "turbmodels_n0012_225-65.p2dfmt": ("jmin:49-177", None),
    "turbmodels_n4412_113-33.p2dfmt": ("jmin:25-89", None),
    "npot_airfoil_grid.dat": ("jmin:41-201", None), "c2d_airfoil.p3d": ("jmin:51-300", None),
    "CFL3D_n0012_257.fmt": ("kmin:41-217", None), "CFL3D_rae10.fmt": ("kmin:41-217", None),
    "CFL3D_N4412_pc.cgns": ("kmin:41-217", None),
    "turbmodels_nak_a_fine_unified_141.cgns": ("kmin:39-103", None),
    "turbmodels_flatplate_137x97.p2dfmt": (
        "jmin:25-137", "imin=inlet,imax=outlet,jmin=symmetry,jmin:25-137=wall,jmax=farfield"),
    "turbmodels_bump_4levelsdown_89x41.p2dfmt": ("jmax jmin", DUCT),
    "ChiDG_smoothbump_24x8x2.x": ("jmax jmin", DUCT),
    "CFL3D_transdiff_p3d.fmt": ("kmax kmin", "jmin=inlet,jmax=outlet,kmin=wall,kmax=wall"),
    "aither_supersonicWedge.xyz": ("imax imin", "imin=wall,imax=wall,jmin=inlet,jmax=outlet"),
    "aither_subsonicCylinder.xyz": ("imin", "imin=wall,imax=farfield,kmin=symmetry,kmax=symmetry"),
}
