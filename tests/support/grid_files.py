"""Blocks of complex nodes [j][i] with known sides, and writers of them as other programs write."""

import gzip
from dataclasses import dataclass, replace

import h5py
import numpy as np
from scipy.io import FortranFile

from harness import execute


@dataclass(frozen=True)
class Block:
    nodes: np.ndarray
    parts: list  # of the sides: (kind, [i, j] of one end, [i, j] of the other), counted from 0

    def renumbered(self, flip_i, flip_j, swap):
        last = np.array(self.nodes.shape[::-1]) - 1

        def moved(at):
            return np.where([flip_i, flip_j], last - at, at)[::-1 if swap else 1]

        nodes = self.nodes[::-1 if flip_j else 1, ::-1 if flip_i else 1]
        return Block(nodes.T if swap else nodes,
                     [(kind, moved(a), moved(b)) for kind, a, b in self.parts])

    def moved(self, factor=1, shift=0):
        return replace(self, nodes=factor * self.nodes + shift)

    def names(self, letters="ij"):
        """Each part's kind, by the name that -boundaries has for it."""
        named = {}
        for kind, a, b in self.parts:
            normal = int(a[1] == b[1])
            low, high = sorted((a[1 - normal] + 1, b[1 - normal] + 1))
            whole = high - low + 1 == self.nodes.shape[normal]
            side = letters[normal] + ("max" if a[normal] else "min")
            named[side if whole else f"{side}:{low}-{high}"] = kind
        return named

    def listed(self, letters="ij"):
        return ",".join(f"{name}={kind}" for name, kind in self.names(letters).items())


def with_sides(nodes, imin, imax, jmin, jmax):
    """`jmin` may be a list of (kind, last node)."""
    nj, ni = (count - 1 for count in nodes.shape)
    pieces = jmin if isinstance(jmin, list) else [(jmin, ni)]
    starts = [0, *(last for _, last in pieces)]
    return Block(nodes, [(imin, [0, 0], [0, nj]), (imax, [ni, 0], [ni, nj]),
                         *((kind, [first, 0], [last, 0])
                           for first, (kind, last) in zip(starts, pieces)),
                         (jmax, [0, nj], [ni, nj])])


def c_grid(half=16, wake=8, rows=12, base=0.0, closing=np.inf):
    """A NACA 0012 by Jameson's square-root map. The cut closes a `base` over `closing` chords."""
    x = (1 - np.cos(np.linspace(0, np.pi, half + 1))) / 2
    y = 0.6 * (0.2969 * np.sqrt(x) + np.polyval([-0.1036, 0.2843, -0.3516, -0.126, 0], x))
    y[-1] = 0
    behind = np.geomspace(1 - x[-2], 25, wake)
    upper = np.r_[x + 1j * (y + base / 2 * x),
                  1 + behind + 0.5j * base * np.maximum(1 - behind / closing, 0)]
    root = np.sqrt(upper - 0.008)
    heights = np.r_[0, np.geomspace(0.3 / half, 5, rows)][:, None]
    nodes = (np.r_[-root[:0:-1].conj(), root] + 1j * heights) ** 2 + 0.008
    nodes[0] = np.r_[upper[:0:-1].conj(), upper]
    return with_sides(nodes, "farfield", "farfield", [
        ("cut", wake), ("wall", wake + 2 * half), ("cut", 2 * (wake + half))], "farfield")


def duct(ni=24, nj=8):
    """A bump on a floor that begins at a quarter of the length."""
    x = np.linspace(-1.5, 1.5, ni + 1)
    floor = 0.06 * np.exp(-6 * x**2) * (x > -0.75)
    nodes = x + 1j * (floor + (0.8 - floor) * np.linspace(0, 1, nj + 1)[:, None])
    return with_sides(nodes, "inlet", "outlet", [("symmetry", ni // 4), ("wall", ni)], "wall")


@dataclass(frozen=True)
class Thickness:
    """How a 2D block is made a thin 3D one."""

    index: int = 2
    axis: int = 2
    planes: int = 2

    @property
    def letters(self):
        return "ijk".replace("ijk"[self.index], "")

    def coordinates(self, nodes):
        """Each as [k][j][i]."""
        parts = [[nodes.real] * self.planes, [nodes.imag] * self.planes]
        parts.insert(self.axis, [np.full(nodes.shape, -0.5 * k) for k in range(self.planes)])
        return [np.stack(part, axis=2 - self.index) for part in parts]

    def corners(self, a, b):
        return [np.insert(a, self.index, 0), np.insert(b, self.index, self.planes - 1)]


def coordinates(nodes, thickness=None):
    if nodes.ndim == 4:
        return list(np.moveaxis(nodes, -1, 0))
    return thickness.coordinates(nodes) if thickness else [nodes.real, nodes.imag]


def plot3d(path, arrays, form="%.17g", blanks=None):
    """`form` is a format of text, or NumPy's name for a binary number."""
    sizes, values = arrays[0].shape[::-1], np.ravel(arrays)
    if form.startswith("%"):
        np.savetxt(path, np.r_[values, [] if blanks is None else blanks.ravel()], fmt=form,
                   header="1\n" + " ".join(map(str, sizes)), comments="")
        return path
    with FortranFile(path, "w", form[0] + "u4") as file:
        for record in np.array([1], form[0] + "i4"), np.array(sizes, form[0] + "i4"):
            file.write_record(record)
        file.write_record(values.astype(form))
    return path


def gzipped(path):
    packed = path.with_name(path.name + ".gz")
    packed.write_bytes(gzip.compress(path.read_bytes()))
    return packed


def add_node(parent, name, label, value=None):
    """As the CGNS standard maps a node to HDF5."""
    if isinstance(value, str):
        value = np.frombuffer(value.encode(), "i1")
    kind = "MT" if value is None else {"i1": "C1", "i4": "I4", "i8": "I8", "f4": "R4", "f8": "R8"}[
        np.asarray(value).dtype.str[1:]]
    node = parent.create_group(name, track_order=True)
    for key, text, size in ("name", name, 33), ("label", label, 33), ("type", kind, 3):
        node.attrs.create(key, text.encode(), dtype=f"S{size}")
    node.attrs["flags"] = np.int32([1])
    if value is not None:
        node[" data"] = value
    return node


def replace_data(node, value):
    del node[" data"]
    node[" data"] = np.frombuffer(value.encode(), "i1") if isinstance(value, str) else value


BC_TYPES = {"wall": "BCWallViscousHeatFlux", "symmetry": "BCSymmetryPlane", "inlet": "BCInflow",
            "outlet": "BCOutflowSubsonic", "farfield": "BCFarfield", "axis": "BCDegenerateLine"}


def add_points(node, corners, style, integer):
    low, high = np.sort(corners, axis=0) + 1
    if style == "faces":
        normal = int(np.argmax(low == high))
        add_node(node, "GridLocation", "GridLocation_t", "IJK"[normal] + "FaceCenter")
        high = np.maximum(high - 1, low)
    if style == "list":
        points = low + np.indices(high - low + 1).reshape(len(low), -1).T
        add_node(node, "PointList", "IndexArray_t", points.astype(integer))
    else:
        add_node(node, "PointRange", "IndexRange_t", np.array([low, high], integer))


def add_sides(base, zone, block, thickness, style, integer):
    conditions = add_node(zone, "ZoneBC", "ZoneBC_t")
    interfaces = []
    for number, (kind, a, b) in enumerate(block.parts):
        corners = np.array(thickness.corners(a, b) if thickness else [a, b])
        if kind not in BC_TYPES:
            is_donor = kind == "cut" and interfaces and len(a) == 2
            interfaces.append(corners[::-1] if is_donor else corners)
            continue
        node = add_node(conditions, f"bc{number}", "BC_t",
                        "FamilySpecified" if style == "families" else BC_TYPES[kind])
        add_points(node, corners, style, integer)
        if style == "families":
            add_node(node, "FamilyName", "FamilyName_t", f"part {number}")
            add_node(add_node(base, f"part {number}", "Family_t"), "FamBC", "FamilyBC_t",
                     BC_TYPES[kind])
    if interfaces:
        interface = add_node(add_node(zone, "ZoneGridConnectivity", "ZoneGridConnectivity_t"),
                             "interface", "GridConnectivity1to1_t", "blk 1")
        for name, corners in zip(("PointRange", "PointRangeDonor"), interfaces):
            add_node(interface, name, "IndexRange_t", (corners + 1).astype(integer))


def cgns(path, block, thickness=None, style="range", integer="i4", real="f8", rind=0, version=4.4,
         edit=lambda base, zone: None):
    """`style` is range, list, faces or families; or None, to name no boundary."""
    arrays = coordinates(block.nodes, thickness)
    sizes = np.array(arrays[0].shape[::-1])
    with h5py.File(path, "w", track_order=True) as file:
        for key, text in ("name", "HDF5 MotherNode"), ("label", "Root Node of HDF5 File"):
            file.attrs.create(key, text.encode(), dtype="S33")
        file.attrs.create("type", b"MT", dtype="S3")
        file[" format"] = np.frombuffer(b"IEEE_LITTLE_32\0", "i1")
        file[" hdf5version"] = np.frombuffer(b"HDF5 Version 1.10.8".ljust(33, b"\0"), "i1")
        add_node(file, "CGNSLibraryVersion", "CGNSLibraryVersion_t", np.float32([version]))
        base = add_node(file, "Base", "CGNSBase_t", np.int32([len(arrays)] * 2))
        zone = add_node(base, "blk 1", "Zone_t", np.array([sizes, sizes - 1, 0 * sizes], integer))
        add_node(zone, "ZoneType", "ZoneType_t", "Structured")
        grid = add_node(zone, "GridCoordinates", "GridCoordinates_t")
        if rind:
            add_node(grid, "Rind", "Rind_t", np.full(2 * len(arrays), rind, "i4"))
        for axis, values in zip("XYZ", arrays):
            add_node(grid, f"Coordinate{axis}", "DataArray_t", np.pad(values, rind).astype(real))
        if style:
            add_sides(base, zone, block, thickness, style, integer)
        edit(base, zone)
    return path


def as_adf(path):
    execute(["cgnsconvert", "-a", path, path.with_suffix(".adf")])
    return path.with_suffix(".adf")


def assert_sound(path):
    said = execute(["cgnscheck", "-w3", path]).output
    assert "checking complete" in said and "ERROR" not in said and "WARNING" not in said, said


def written_nodes(run):
    numbers = np.array((run.folder / "grid.xyz").read_text().split(), float)
    x, y = numbers[3:].reshape(2, int(numbers[2]), int(numbers[1]))
    return x + 1j * y


def sides_taken(run):
    return {part["in_file"]: part["kind"] for part in run.summary["boundaries"]}
