"""Prints the best processor time of the LimitSurface filter on an OBJ file, as JSON. speed.py runs it in pvpython.

    limit_filter.py PLUGIN FILE.obj bare|textured
"""

import json
import sys
from time import process_time

from paraview import simple as pv

pv.LoadPlugin(sys.argv[1], ns=vars(pv))
cage = pv.ControlMeshReader(FileName=sys.argv[2])
if sys.argv[3] == "bare":
    cage = pv.PassArrays(Input=cage, PointDataArrays=[], CellDataArrays=[])
cage.UpdatePipeline()
limit = pv.LimitSurface(Input=cage, Level=3).GetClientSideObject()
times = []
for _ in range(15):
    limit.Modified()
    start = process_time()
    limit.Update()
    times.append(process_time() - start)
print(json.dumps({"seconds": min(times), "points": limit.GetOutputDataObject(0).GetNumberOfPoints()}))
