"""From arrays to a picture, without ParaView: the modes of a drum that is stretched over a saddle.

    PYTHONPATH=build/python python3 examples/python/drum.py
"""

import matplotlib.pyplot as plt
import numpy as np

import subdiviga

# A square grid of quads, rounded to a disc and bent.
side = 7
s, t = (values.ravel() for values in np.meshgrid(np.linspace(-1, 1, side), np.linspace(-1, 1, side)))
x, y = s * np.sqrt(1 - t**2 / 2), t * np.sqrt(1 - s**2 / 2)
first = np.arange(side * side).reshape(side, side)[:-1, :-1].ravel()
cage = subdiviga.Cage(np.c_[x, y, 0.4 * (x**2 - y**2)], np.c_[first, first + 1, first + side + 1, first + side])

modes = subdiviga.laplace_beltrami_modes(cage, number_of_modes=8, fixed_boundary="1", levels=2, display_level=3)
print("Eigenvalues:", modes.eigenvalues.round(3))

surface = modes.surface
triangles = surface.triangles
figure, panels = plt.subplots(1, 4, figsize=(10, 2.6), subplot_kw={"projection": "3d"}, layout="constrained")
for panel, mode in zip(panels, (0, 1, 4, 7)):
    values = surface.point_data[f"Mode{mode}"]
    shown = panel.plot_trisurf(*surface.vertices.T, triangles=triangles, cmap="RdBu_r", antialiased=False)
    shown.set_array(values[triangles].mean(axis=1))
    shown.set_clim(-abs(values).max(), abs(values).max())
    panel.set_title(f"λ = {modes.eigenvalues[mode]:.2f}")
    panel.set_box_aspect((2, 2, 0.8), zoom=1.4)
    panel.view_init(elev=50)
    panel.set_axis_off()
figure.savefig("drum.png", dpi=90)
