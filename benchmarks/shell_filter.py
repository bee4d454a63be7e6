"""Prints the best time of ThinShell for the modes of a closed shell in an OBJ file, as JSON. speed.py runs it."""

import json
import sys
from time import perf_counter

from paraview import simple as pv

cage = pv.ControlMeshReader(FileName=sys.argv[1])
cage.UpdatePipeline()
times = []
for _ in range(2):
    shell = pv.ThinShell(Input=cage, Levels=2).GetClientSideObject()
    start = perf_counter()
    shell.Update()
    times.append(perf_counter() - start)
if shell.GetOutputDataObject(0).GetFieldData().HasArray("Failure"):
    raise SystemExit("ThinShell failed.")
print(json.dumps({"seconds": min(times)}))
