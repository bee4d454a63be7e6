#include "Bridge/cells.h"

#include "Bridge/arrays.h"
#include "Bridge/versions.h"
#include "base/errors.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <limits>

namespace subdiv::bridge {
namespace {

void require_indexable(double count, const std::string& items)
{
  if (count >= std::numeric_limits<Index>::max())
    throw LimitError(text("The input has more than 2 billion ", items, ". Use a coarser control mesh."));
}

/// Sorts the cells of one block after another into a mesh.
class CellReader
{
public:
  explicit CellReader(Context& context) : context_(context) {}

  void read(vtkDataSet* block)
  {
    block_points_ = block->GetNumberOfPoints();
    require_indexable(static_cast<double>(first_point_ + block_points_), "points");
    require_indexable(static_cast<double>(first_cell_ + block->GetNumberOfCells()), "cells");
    ghosts_ = full_array(block, vtkDataSetAttributes::GhostArrayName());
    point_ghosts_ = block->GetPointData()->GetArray(vtkDataSetAttributes::GhostArrayName());
    sharpness_ = full_array(block, sharpness_name);

    vtkIdType cell = 0;
    if (auto* poly = vtkPolyData::SafeDownCast(block)) {
      // Asking poly data for a cell's type would build a table in the input, and fail on degenerate cells.
      const std::pair<vtkCellArray*, int> kinds[] = {{poly->GetVerts(), VTK_POLY_VERTEX},
                                                     {poly->GetLines(), VTK_POLY_LINE},
                                                     {poly->GetPolys(), VTK_POLYGON},
                                                     {poly->GetStrips(), VTK_TRIANGLE_STRIP}};
      for (const auto& [cells, type] : kinds)
        for (vtkIdType index = 0; index < cells->GetNumberOfCells(); ++index) {
          cells->GetCellAtId(index, ids_);
          add(cell++, type);
        }
    } else {
      for (; cell < block->GetNumberOfCells(); ++cell) {
        const int type = block->GetCellType(cell);
        if (dimension(type) == 3) {
          ++volume_cells_;
        } else if (type != VTK_EMPTY_CELL) {
          block->GetCellPoints(cell, ids_);
          add(cell, type);
        }
      }
    }
    first_point_ += block_points_;
    first_cell_ += cell;
  }

  ControlMesh finish()
  {
    if (volume_cells_ > 0 && mesh_.faces.size() == 0)
      throw InputError(text("The input is a volume mesh of ", counted(volume_cells_, "3D cell"),
                            ". Apply Extract Surface first, to get its boundary as a control mesh."));
    if (volume_cells_ > 0)
      context_.warn(
          text("Left out ", counted(volume_cells_, "3D cell"), ". Apply Extract Surface first to use their boundary."));
    if (curved_cells_ > 0)
      context_.warn(text("Took only the corners of ", counted(curved_cells_, "higher-order cell"), "."));
    mesh_.points.resize(first_point_, 3);
    return std::move(mesh_);
  }

private:
  static vtkDataArray* full_array(vtkDataSet* block, const char* name)
  {
    vtkDataArray* array = block->GetCellData()->GetArray(name);
    return array && array->GetNumberOfTuples() >= block->GetNumberOfCells() ? array : nullptr;
  }

  int dimension(int type)
  {
    prototype_->SetCellType(type);
    return prototype_->GetCellDimension();
  }

  /// Adds the cell whose points are in ids_.
  void add(vtkIdType cell, int type)
  {
    constexpr int absent =
        vtkDataSetAttributes::DUPLICATECELL | vtkDataSetAttributes::HIDDENCELL | vtkDataSetAttributes::REFINEDCELL;
    if (ghosts_ && (static_cast<int>(ghosts_->GetComponent(cell, 0)) & absent) != 0)
      return;
    if (cell % 65536 == 0)
      context_.poll();
    const auto source = static_cast<Index>(first_cell_ + cell);
    vertices_.clear();
    for (const vtkIdType id : *ids_) {
      if (id < 0 || id >= block_points_)
        throw InputError(text("Cell ", source, " uses point ", id, ", but its mesh has only ",
                              counted(block_points_, "point"), ". Repair the file, or the filter that made it."));
      // A blanked point hides its cells.
      if (point_ghosts_ && id < point_ghosts_->GetNumberOfTuples() &&
          (static_cast<int>(point_ghosts_->GetComponent(id, 0)) & vtkDataSetAttributes::HIDDENPOINT) != 0)
        return;
      vertices_.push_back(static_cast<Index>(first_point_ + id));
    }

    const int cell_dimension = dimension(type);
    if (!vtkCellTypeUtilities::IsLinear(type)) {
      const int corners = cell_dimension == 1             ? 2
                          : type == VTK_QUADRATIC_POLYGON ? size_of(vertices_) / 2
                                                          : prototype_->GetNumberOfEdges();
      vertices_.resize(std::min(corners, size_of(vertices_)));
      ++curved_cells_;
    }
    if (cell_dimension == 2)
      add_faces(type, source);
    else
      add_line_or_vertex(cell_dimension, sharpness_ ? sharpness_->GetComponent(cell, 0) : 0, source);
  }

  void add_faces(int type, Index source)
  {
    require_indexable(static_cast<double>(mesh_.faces.items.size() + 3 * vertices_.size()), "face corners");
    if (type == VTK_TRIANGLE_STRIP) {
      for (Index first = 0; first + 2 < size_of(vertices_); ++first) {
        const Index a = vertices_[first + first % 2], b = vertices_[first + 1 - first % 2], c = vertices_[first + 2];
        // A strip repeats a point to turn or to jump, which makes no face.
        if (a != b && b != c && c != a)
          mesh_.faces.add({a, b, c});
      }
    } else {
      if (type == VTK_PIXEL && vertices_.size() == 4)
        std::swap(vertices_[2], vertices_[3]);
      mesh_.faces.add(vertices_);
    }
    mesh_.face_source.resize(mesh_.faces.size(), source);
  }

  void add_line_or_vertex(int cell_dimension, double value, Index source)
  {
    if (std::isnan(value))
      throw InputError(text("The Sharpness of cell ", source, " is not a number. Give it a value from 0 to 10."));
    const auto sharpness = static_cast<float>(std::clamp<double>(value, 0, infinitely_sharp));
    if (cell_dimension == 1 && sharpness > 0) {
      for (Index end = 1; end < size_of(vertices_); ++end)
        mesh_.creases.push_back({vertices_[end - 1], vertices_[end], sharpness});
    } else if (cell_dimension == 1) {
      mesh_.curves.add(vertices_);
      mesh_.curve_source.push_back(source);
    } else if (sharpness > 0) {
      for (const Index vertex : vertices_)
        mesh_.corners.push_back({vertex, sharpness});
    } else {
      for (const Index vertex : vertices_)
        mesh_.tags.push_back({vertex, vertex, source});
    }
  }

  Context& context_;
  ControlMesh mesh_;
  vtkIdType first_point_ = 0, first_cell_ = 0, block_points_ = 0;
  vtkIdType volume_cells_ = 0, curved_cells_ = 0;
  vtkDataArray *ghosts_ = nullptr, *point_ghosts_ = nullptr, *sharpness_ = nullptr;
  vtkNew<vtkIdList> ids_;
  vtkNew<vtkGenericCell> prototype_;
  std::vector<Index> vertices_;
};

} // namespace

ControlMesh read_geometry(const Blocks& blocks, Context& context)
{
  CellReader reader(context);
  for (vtkDataSet* block : blocks.items)
    reader.read(block);
  ControlMesh mesh = reader.finish();
  Index row = 0;
  for (vtkDataSet* block : blocks.items)
    for (vtkIdType point = 0, count = block->GetNumberOfPoints(); point < count; ++point)
      block->GetPoint(point, &mesh.points(row++, 0));
  return mesh;
}

} // namespace subdiv::bridge
