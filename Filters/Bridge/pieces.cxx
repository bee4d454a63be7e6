#include "Bridge/pieces.h"

#include <vtkAppendPolyData.h>
#include <vtkCellArray.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStaticPointLocator.h>

#include <algorithm>
#include <cmath>

namespace subdiv::bridge {
namespace {

/// For each point, the first one in an earlier piece that is at its place, or else itself.
std::vector<vtkIdType> first_copies(vtkPolyData* whole, const std::vector<vtkIdType>& piece_starts)
{
  const vtkNew<vtkStaticPointLocator> locator;
  locator->SetDataSet(whole);
  locator->BuildLocator();
  const double tolerance = seam_tolerance * whole->GetLength();
  std::vector<vtkIdType> firsts(whole->GetNumberOfPoints());
  const vtkNew<vtkIdList> near;
  for (vtkIdType point = 0; point < whole->GetNumberOfPoints(); ++point) {
    const vtkIdType start = *std::prev(std::upper_bound(piece_starts.begin(), piece_starts.end(), point));
    double position[3];
    whole->GetPoint(point, position);
    locator->FindPointsWithinRadius(tolerance, position, near);
    firsts[point] = point;
    for (const vtkIdType other : *near)
      if (other < start)
        firsts[point] = std::min(firsts[point], firsts[other]);
  }
  return firsts;
}

void keep_first_copies(vtkPolyData* whole, std::vector<vtkIdType> numbers)
{
  const vtkNew<vtkPoints> points;
  points->SetDataType(whole->GetPoints()->GetDataType());
  const vtkNew<vtkPointData> arrays;
  arrays->CopyAllOn();
  arrays->CopyAllocate(whole->GetPointData());
  for (vtkIdType point = 0; point < whole->GetNumberOfPoints(); ++point) {
    const bool is_first = numbers[point] == point;
    numbers[point] = is_first ? points->InsertNextPoint(whole->GetPoint(point)) : numbers[numbers[point]];
    if (is_first)
      arrays->CopyData(whole->GetPointData(), point, numbers[point]);
  }
  for (vtkCellArray* cells : {whole->GetVerts(), whole->GetLines(), whole->GetPolys(), whole->GetStrips()})
    for (vtkIdType entry = 0; entry < cells->GetNumberOfConnectivityIds(); ++entry) {
      vtkDataArray* ids = cells->GetConnectivityArray();
      ids->SetComponent(entry, 0,
                        static_cast<double>(numbers.at(static_cast<std::size_t>(ids->GetComponent(entry, 0)))));
    }
  whole->SetPoints(points);
  whole->GetPointData()->ShallowCopy(arrays);
}

} // namespace

Blocks joined_pieces(const Blocks& pieces)
{
  if (!pieces.split)
    return pieces;
  const vtkNew<vtkAppendPolyData> append;
  std::vector<vtkIdType> starts{0};
  for (vtkDataSet* block : pieces.items) {
    if (!vtkPolyData::SafeDownCast(block))
      return pieces;
    const vtkNew<vtkPolyData> piece;
    piece->DeepCopy(block);
    if (piece->HasAnyGhostCells())
      piece->RemoveGhostCells();
    append->AddInputData(piece);
    starts.push_back(starts.back() + piece->GetNumberOfPoints());
  }
  append->Update();
  vtkPolyData* whole = append->GetOutput();
  // Points without cells have no seams.
  if (whole->GetNumberOfCells() > whole->GetNumberOfVerts() && std::isfinite(whole->GetLength()))
    keep_first_copies(whole, first_copies(whole, starts));
  Blocks joined;
  joined.items.emplace_back(whole);
  return joined;
}

} // namespace subdiv::bridge
