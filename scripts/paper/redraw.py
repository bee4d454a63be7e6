"""Redraws the paper: pvpython redraw.py FOLDER [FIGURE...]. scripts/paper.sh runs it."""

import sys
from pathlib import Path

from paraview import simple as pv

import curves
import drawing
import orders
import plates
import surfaces

FIGURES = [
    curves.basis, curves.fits,
    plates.surface_basis, plates.patch_tests, plates.plate_convergence, plates.plate_elements,
    surfaces.shapes, surfaces.surface_convergence, surfaces.sparsity, surfaces.quadrature_errors,
    surfaces.extraordinary_errors, surfaces.extraordinary_convergence, surfaces.car,
    orders.full_order, orders.adaptive,
]


def main(folder: str, *names: str) -> None:
    known = {draw.__name__: draw for draw in FIGURES}
    if not set(names) <= set(known):
        sys.exit(f"The figures are {', '.join(known)}.")
    output = Path(folder)
    output.mkdir(parents=True, exist_ok=True)
    tables = []
    for name in names or known:
        figure, table = known[name]()
        drawing.save(figure, output / f"{name}.png")
        tables.append(f"## {name}.png\n\n{known[name].__doc__}\n\n{drawing.markdown(table)}".rstrip() + "\n")
        print(tables[-1], flush=True)
    (output / "tables.md").write_text("\n".join(tables))
    print(f"The pictures and tables.md are in {output}")


if __name__ == "__main__":
    main(*sys.argv[1:])
    # After rendering, pvpython exits with an error unless it has disconnected.
    pv.Disconnect()
