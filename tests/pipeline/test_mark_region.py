"""MarkRegion turns ParaView's selections into arrays."""

import numpy as np
from paraview import simple as pv
from vtkmodules.vtkCommonDataModel import vtkPolyData

import harness
from meshes import grid, producer, source


def ids(field_type, *indices, **properties):
    return pv.IDSelectionSource(FieldType=field_type, IDs=[n for index in indices for n in (-1, index)], **properties)


class MarkRegion(harness.PipelineTest):
    def test_selected_cells_give_a_cell_array(self):
        plate = source(*grid())
        marked = self.run_filter(pv.MarkRegion(Input=plate, Selection=ids("CELL", 1, 7)))
        self.assertEqual(marked.cell["Region"].tolist(), [int(face in (1, 7)) for face in range(16)])
        self.assertEqual((list(marked.cell), list(marked.point)), (["Region"], []))
        self.assertEqual(harness.Output(plate).cell, {})

    def test_selected_points_give_a_point_array(self):
        marked = self.run_filter(pv.MarkRegion(Input=source(*grid()), Selection=ids("POINT", 0, 6), Name="Pin"))
        self.assertEqual(np.flatnonzero(marked.point["Pin"]).tolist(), [0, 6])

    def test_ids_need_no_selection(self):
        plate = source(*grid())
        cells = self.run_filter(pv.MarkRegion(Input=plate, Cells=[7, 1])).cell["Region"]
        points = self.run_filter(pv.MarkRegion(Input=plate, Points=[24])).point["Region"]
        self.assertEqual([np.flatnonzero(cells).tolist(), np.flatnonzero(points).tolist()], [[1, 7], [24]])
        self.run_filter(pv.MarkRegion(Input=plate, Cells=[-1, 16]), "picks nothing")
        self.assert_fails(pv.MarkRegion(Input=plate, Cells=[0], Points=[0]), "Both Cells and Points")

    def test_cells_that_contain_selected_points(self):
        marked = self.run_filter(pv.MarkRegion(Input=source(*grid()), Selection=ids("POINT", 6, ContainingCells=1)))
        self.assertEqual(np.flatnonzero(marked.cell["Region"]).tolist(), [0, 1, 4, 5])

    def test_it_takes_the_query_that_is_active_on_its_input(self):
        plate = source(*grid(), cell_arrays={"Number": np.arange(16.0)})
        pv.Show(plate)
        pv.QuerySelect(QueryString="Number >= 13", FieldType="CELL", Source=plate)
        marked = self.run_filter(pv.MarkRegion(Input=plate))
        self.assertEqual(np.flatnonzero(marked.cell["Region"]).tolist(), [13, 14, 15])

    def test_every_block_gets_the_array(self):
        group = pv.GroupDatasets(Input=[source(*grid()), source(*grid())])
        selection = pv.CompositeDataIDSelectionSource(FieldType="CELL", IDs=[2, -1, 3])
        blocks = self.run_filter(pv.MarkRegion(Input=group, Selection=selection)).data
        marks = [harness.arrays_of(blocks.GetBlock(block).GetCellData())["Region"] for block in (0, 1)]
        self.assertEqual([np.flatnonzero(block).tolist() for block in marks], [[], [3]])

    def test_two_regions_hold_a_solution(self):
        cold = pv.MarkRegion(Input=source(*grid()), Selection=ids("CELL", 0, 1, 2, 3), Name="Cold")
        hot = pv.MarkRegion(Input=cold, Selection=ids("POINT", 20, 21, 22, 23, 24), Name="Hot")
        solution = self.solve(hot, SourceTerm="0", DirichletRegions=["Cold", "0"], DirichletBoundaries=["Hot", "3"])
        self.assert_close(solution.point["u"], np.maximum(2 * solution.points[:, 1] - 1, 0), 1e-7)

    def test_a_selection_of_nothing_is_a_warning(self):
        marked = self.run_filter(pv.MarkRegion(Input=source(*grid()), Selection=ids("CELL", 99)), "picks nothing")
        self.assertEqual(marked.cell["Region"].tolist(), [0] * 16)

    def test_failures(self):
        self.assert_fails(pv.MarkRegion(Input=source(*grid())), "no selection")
        self.assert_fails(pv.MarkRegion(Input=source(*grid()), Selection=ids("CELL", 0), Name=""), "Name is empty")
        self.assert_fails(pv.MarkRegion(Input=producer(vtkPolyData()), Selection=ids("CELL", 0)), "empty")


harness.main()
