"""Times Build Cage on a noisy scan of 200,000 triangles, and on each file that is named.

    PV_PLUGIN_PATH=build/lib pvpython benchmarks/cage.py [file.obj | file.stl | file.ply ...]

The peer is ParaView's Quadric Clustering, one pass over the same scan. Fails if the scan's cage misses the tolerance.
"""

import resource
import sys
from pathlib import Path
from time import perf_counter, process_time

import numpy as np
from paraview import simple as pv

LANTERN = Path(__file__).parents[1] / "examples" / "data" / "lantern.obj"


def timed(proxy: pv.servermanager.SourceProxy) -> tuple[float, float]:
    """Seconds on the clock, and of all threads together."""
    clock, work = perf_counter(), process_time()
    proxy.UpdatePipeline()
    return perf_counter() - clock, process_time() - work


def diagonal(proxy: pv.servermanager.SourceProxy) -> float:
    proxy.UpdatePipeline()
    return float(np.linalg.norm(np.diff(np.reshape(proxy.GetDataInformation().GetBounds(), (3, 2)))))


def build(name: str, shape: pv.servermanager.SourceProxy) -> tuple[float, float]:
    """Prints a row, and returns the seconds of work and the RMS distance as a share of the diagonal."""
    size, cage = diagonal(shape), pv.BuildCage(Input=shape)
    seconds, work = timed(cage)
    sides = np.diff(np.asarray(cage.GetClientSideObject().GetOutput().GetPolys().GetOffsetsArray()))
    rms, farthest, reverse = (cage.FieldData[figure].GetRange()[0] / size
                              for figure in ("RMSDistance", "MaxDistance", "MaxReverseDistance"))
    print(f"{name}: {shape.GetDataInformation().GetNumberOfCells()} cells to {len(sides)} faces,",
          f"{np.mean(sides == 4):.0%} quads; RMS {rms:.1e}, largest {farthest:.1e} and back {reverse:.1e};",
          f"{seconds:.1f} s, {work:.1f} s of CPU")
    return work, rms


def noisy_scan(triangles: int, noise: float) -> pv.servermanager.SourceProxy:
    cage = pv.ControlMeshReader(FileName=str(LANTERN))
    size = diagonal(cage)
    level = int(np.ceil(np.log2(triangles / 2 / cage.GetDataInformation().GetNumberOfCells()) / 2))
    fine = pv.Triangulate(Input=pv.LimitSurface(Input=cage, Level=level, SplitCreases=0))
    fine.UpdatePipeline()
    reduction = 1 - triangles / fine.GetDataInformation().GetNumberOfCells()
    uneven = pv.Decimate(Input=fine, TargetReduction=reduction, PreserveTopology=1)
    shaken = pv.WarpByVector(Input=pv.RandomVectors(Input=uneven), Vectors="BrownianVectors", ScaleFactor=noise * size)
    return pv.PassArrays(Input=shaken, PointDataArrays=[], CellDataArrays=[])


scan = noisy_scan(200000, 1e-3)
work, rms = build("Scan", scan)
print(f"{work / timed(pv.QuadricClustering(Input=scan))[1]:.0f} times Quadric Clustering;",
      f"the process has peaked at {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")
for path in map(Path, sys.argv[1:]):
    build(path.name, pv.ControlMeshReader(FileName=str(path)) if path.suffix == ".obj" else pv.OpenDataFile(str(path)))
sys.exit(0 if rms <= 1e-3 else 1)
