"""dump.py READER FILE OUT.npz: saves all that ParaView reads, as "time/block/array"."""

import sys

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy


def blocks_of(data):
    if data.IsA("vtkMultiPieceDataSet"):
        return [data.GetPiece(index) for index in range(data.GetNumberOfPieces())]
    if not data.IsA("vtkMultiBlockDataSet"):
        return [data]
    return [leaf for index in range(data.GetNumberOfBlocks())
            for leaf in blocks_of(data.GetBlock(index))]


name, path, output = sys.argv[1:]
if name == "PLOT3DReader":
    reader = simple.PLOT3DReader(FileName=path.removesuffix(".q") + ".xyz", QFileName=[path])
else:
    reader = getattr(simple, name)(
        **{"FileNames" if name != "Xdmf3ReaderS" else "FileName": [path]})
reader.UpdatePipelineInformation()
if name == "CGNSSeriesReader":
    reader.CellArrayStatus = reader.CellArrayStatus.Available
times = np.atleast_1d(reader.TimestepValues[:] if reader.TimestepValues else [])
arrays = {"times": times}
for step, time in enumerate(times if len(times) else [None]):
    reader.UpdatePipeline(time)
    for index, block in enumerate(blocks_of(reader.GetClientSideObject().GetOutputDataObject(0))):
        arrays[f"{step}/{index}/points"] = vtk_to_numpy(block.GetPoints().GetData()).copy()
        arrays[f"{step}/{index}/first_cell"] = vtk_to_numpy(
            block.GetCell(0).GetPoints().GetData()).copy()
        fields = block.GetPointData() if name == "PLOT3DReader" else block.GetCellData()
        for array in map(fields.GetArray, range(fields.GetNumberOfArrays())):
            arrays[f"{step}/{index}/{array.GetName()}"] = vtk_to_numpy(array).copy()
np.savez(output, **arrays)
