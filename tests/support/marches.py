"""What the tests of ogive march share."""

import h5py

WING = ("march", "-body", "butler", "-mach", 3.5)
SMALL_WING = (*WING, "-alpha", 3, "-cells", "22x9", "-stations", "0.3,0.6,0.9")


def everything(run):
    """All that a run computed, for comparing to the bit."""
    found = {name: (run.folder / name).read_bytes() for name in ("history.csv", "surface.csv")}

    def keep(name, item):
        if isinstance(item, h5py.Dataset):
            found[name] = item[...].tobytes()

    with h5py.File(run.folder / "solution.h5") as file:
        file.visititems(keep)
    return found
