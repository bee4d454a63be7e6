"""Measures how responsive the filters are on a million elements: PV_PLUGIN_PATH=build/lib pvpython progress.py

A filter can be cancelled only when it reports progress, so the longest silence is also the longest wait for a cancel.
"""

import time
from typing import Any

from paraview import simple as pv

# A direct solve is cancelled in the midst of its factorisation, which would take minutes.
CANCEL_AFTER = 8


def measure(name: str, proxy: Any) -> None:
    algorithm = proxy.GetClientSideObject()
    times = [time.monotonic()]

    def on_progress(*_: Any) -> None:
        times.append(time.monotonic())
        if times[-1] - times[0] > CANCEL_AFTER:
            algorithm.SetAbortExecute(1)

    algorithm.AddObserver("ProgressEvent", on_progress)
    algorithm.Update()
    times.append(time.monotonic())
    silence = max(end - start for start, end in zip(times, times[1:]))
    ending = "cancelled" if algorithm.GetOutputDataObject(0).GetFieldData().HasArray("Failure") else "done"
    print(f"{name:24}longest silence {silence:.2f} s, {ending} after {times[-1] - times[0]:.1f} s")
    pv.Delete(proxy)


def main() -> None:
    cage, dense = (pv.Plane(XResolution=side, YResolution=side) for side in (32, 1024))
    dense.UpdatePipeline()
    measure("limit surface", pv.LimitSurface(Input=dense, Level=1))
    measure("multigrid", pv.LaplaceBeltrami(Input=cage, Levels=5))
    measure("heat flow", pv.SurfaceHeatFlow(Input=cage, Levels=5))
    measure("Cholesky", pv.LaplaceBeltrami(Input=dense, Levels=0))
    measure("LU", pv.LaplaceBeltrami(Input=cage, Levels=5, Reaction="-1"))


if __name__ == "__main__":
    main()
