"""Times a default solve on triangulated surfaces of 25,000 and 100,000 faces, to see how its cost grows.

    PV_PLUGIN_PATH=build/lib pvpython benchmarks/scan.py
"""

import resource
from time import perf_counter

from paraview import simple as pv


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


idle = peak_megabytes()
for level in 6, 7:
    # Shaken points and a decimation give the uneven triangles and valences of a scan.
    ball = pv.Triangulate(Input=pv.LimitSurface(Input=pv.Box(), Level=level))
    bumpy = pv.WarpByVector(Input=pv.RandomVectors(Input=ball), Vectors="BrownianVectors", ScaleFactor=2e-4)
    scan = pv.Decimate(Input=bumpy, TargetReduction=0.5, PreserveTopology=1)
    scan.UpdatePipeline()
    solution = pv.LaplaceBeltrami(Input=scan)
    start = perf_counter()
    solution.UpdatePipeline()
    print(f"{scan.GetDataInformation().GetNumberOfCells()} faces: {solution.FieldData['DOFs'].GetRange()[0]:.0f} DOFs,",
          f"{perf_counter() - start:.1f} s, {peak_megabytes() - idle:.0f} MB")
    pv.Delete(solution)
