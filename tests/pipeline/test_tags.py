"""Meshes as meshers and CAD programs leave them: tags on lines, named groups, and corners that nothing marks."""

import math

import numpy as np
from paraview import simple as pv
from vtkmodules.vtkCommonDataModel import VTK_QUADRATIC_POLYGON, vtkImageData, vtkUniformGrid, vtkUnstructuredGrid

import harness
from meshes import cell_array, cube, grid, poly_data, producer, source

FILES = harness.ROOT / "tests" / "data"
ENDS = ["Group == 'Hot end'", "1", "Group == 'Cold end'", "0"]


def read(name):
    return pv.ControlMeshReader(FileName=str(FILES / name))


def bracket(name="bracket_41_binary.msh"):
    return pv.MarkCreases(Input=read(name), CornerAngle=45)


class Corners(harness.PipelineTest):
    def test_a_triangulated_square_keeps_its_corners(self):
        square = self.run_filter(pv.MarkCreases(Input=read("square_triangles.obj"), CornerAngle=45))
        self.assertIn("Marked 4 corners", square.notes)
        solution = self.solve(square.proxy, SourceTerm="0", DirichletBoundaries=["near(x, 0)", "0", "near(x, 1)", "1"])
        self.assert_close(solution["Area"], 1, 1e-6)
        self.assert_close(np.abs(solution.field["Flux"]), 1, 1e-4)

    def test_a_where_may_pick_one_corner_and_no_edge(self):
        plate = source(*grid())
        marked = self.run_filter(pv.MarkCreases(Input=plate, Where="x + y < 0.1", CornerAngle=90))
        self.assertEqual(harness.cells_of(marked.data.GetVerts()), [[0]])
        self.assert_fails(pv.MarkCreases(Input=plate, Where="x + y < 0.1", CornerAngle=91), "picks no edge")
        self.assert_fails(pv.MarkCreases(Input=plate, CornerAngle=-1), "CornerAngle")
        cleared = self.run_filter(pv.MarkCreases(Input=marked.proxy, CornerAngle=90, Sharpness=0))
        self.assertEqual(cleared.data.GetNumberOfVerts(), 0)

    def test_a_crease_gets_corners_where_it_turns(self):
        top = self.limit(pv.MarkCreases(Input=source(*cube()), Where="z > 0", CornerAngle=60), Level=2)
        self.assert_close(top.points.max(axis=0), [0.5, 0.5, 0.5], 1e-12)
        self.assert_close(top.points.sum(axis=1).max(), 1.5, 1e-12)


class Tags(harness.PipelineTest):
    def assert_conducts(self, mesh, flux=1 / 3, rows=ENDS, **properties):
        solution = self.solve(mesh, SourceTerm="0", DirichletBoundaries=rows, DisplayLevel=0, **properties)
        self.assert_close(np.abs(solution.field["Flux"]), flux, relative=5e-3)
        return solution

    def test_a_ring_with_tagged_rims(self):
        ring = pv.OpenDataFile(str(FILES / "tagged_ring.vtk"))
        self.assert_conducts(ring, 2 * math.pi / math.log(2), ["CellEntityIds == 1", "1", "CellEntityIds == 2", "0"])

    def test_named_groups_of_a_gmsh_file(self):
        for name in "bracket_22.msh", "bracket_41_binary.msh":
            solution = self.assert_conducts(bracket(name))
            self.assertEqual({solution.field["GroupNames"][group] for group in solution.cell["Group"]},
                             {"Copper; All", "Steel; All"})

    def test_the_file_dialog_offers_our_reader(self):
        pv.OpenDataFile(str(FILES / "square_triangles.obj"))
        factory = pv.servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
        readers = factory.GetReaders(str(FILES / "bracket_41.msh"), pv.servermanager.ActiveConnection.Session)
        self.assertIn("subdivobjreader", map(readers.GetString, range(readers.GetLength())))

    def test_a_coefficient_by_name(self):
        halves = pv.MarkCreases(Input=bracket(), Angle=0, Where="Group == '7'")
        self.assert_conducts(halves, 1 / (1 / 4 + 2), Diffusivity="4 if Group == 'Copper' else 1")

    def test_a_number_that_a_line_and_a_surface_share_means_the_line(self):
        self.assert_conducts(bracket(), rows=["CellEntityIds == 1", "1", "CellEntityIds == 2", "0"])

    def test_tags_survive_subdividing_and_saving(self):
        pv.SaveData(str(self.folder / "fine.vtp"), pv.CatmullClarkSubdivide(Input=bracket(), Levels=1))
        fine = pv.OpenDataFile(str(self.folder / "fine.vtp"))
        self.assert_conducts(fine)
        self.assertEqual(self.limit(fine, Level=0).lines, [])

    def test_lines_with_points_of_their_own_and_an_array_of_strings(self):
        points, faces = grid()
        sides = [source(points[column::5], [], curves=[range(5)], cell_arrays={"Name": [name]})
                 for column, name in ((0, "in"), (4, "out"))]
        plate = pv.GroupDatasets(Input=[source(points, faces, cell_arrays={"Name": ["wall"] * 16}), *sides])
        self.assert_conducts(plate, 1, ["Name == 'in'", "1", "Name == 'out'", "0"])

    def test_materials_by_name(self):
        path = self.folder / "two.obj"
        path.write_text("v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 3 0 0\nv 3 1 0\nt crease 2/1/0 1 2 10\n"
                        "usemtl oak\nf 1 2 3 4\nusemtl pine\nf 2 5 6 3\n")
        boards = pv.ControlMeshReader(FileName=str(path))
        solution = self.solve(boards, SourceTerm="Material == 'pine'", Reaction="1", DirichletBoundaries=[])
        self.assert_close(solution["Integral"], 2, 1e-8)
        self.assert_fails(pv.LaplaceBeltrami(Input=boards, SourceTerm="Material == 'elm'"), "'elm'.*'oak', 'pine'")


class Cells(harness.PipelineTest):
    def test_a_quadratic_polygon_gives_its_corners(self):
        data = vtkUnstructuredGrid()
        data.SetPoints(poly_data(*grid(2, 2)).GetPoints())
        data.SetCells(VTK_QUADRATIC_POLYGON, cell_array([[0, 2, 8, 6, 1, 5, 7, 3]]))
        self.assert_close(self.limit(producer(data), "corners of 1 higher-order cell")["Area"], 4, 1e-12)

    def test_blanked_cells_and_points_of_an_image_are_left_out(self):
        for kind in vtkImageData, vtkUniformGrid:
            for blank, ids in ("BlankCell", range(12, 16)), ("BlankPoint", range(20, 25)):
                with self.subTest(kind=kind, blank=blank):
                    blanked = vtkUniformGrid()
                    blanked.SetDimensions(5, 5, 1)
                    for index in ids:
                        getattr(blanked, blank)(index)
                    image = kind()
                    image.DeepCopy(blanked)
                    self.assert_close(self.limit(producer(image), Level=0)["Area"], 12, 1e-12)


harness.main()
