"""What ogive-plot runs. It sits beside the package, where Python looks first."""

import sys

try:
    from ogive_plot.command import main
except ModuleNotFoundError as error:
    sys.exit(f"ogive-plot: {error}; install numpy, h5py and matplotlib for {sys.executable}")

sys.exit(main())
