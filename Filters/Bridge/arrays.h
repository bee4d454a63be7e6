#pragma once

#include "Bridge/blocks.h"
#include "base/context.h"
#include "mesh/control_mesh.h"

#include <vtkDataSetAttributes.h>
#include <vtkDoubleArray.h>

#include <set>
#include <unordered_map>

namespace subdiv::bridge {

/// The cell array that makes a line a crease and a vertex a corner.
constexpr const char* sharpness_name = "Sharpness";

/// The field data that names the values of a cell array.
inline std::string names_field(const std::string& array)
{
  return array + "Names";
}

/// Finds and adds arrays by name. VTK looks through all of them to do either, which takes most of the time when there
/// are hundreds.
class NamedArrays
{
public:
  explicit NamedArrays(vtkFieldData* data);

  /// Null if there is none.
  vtkAbstractArray* find(const std::string& name) const;
  /// Replaces any of the same name. `array` must not be an input's.
  void add(vtkAbstractArray* array);

private:
  vtkFieldData* data_;
  std::unordered_map<std::string, vtkAbstractArray*> arrays_;
};

/// The point or cell arrays that all blocks have, end to end; `association` is vtkDataObject::POINT or CELL.
/// Normals, which a new surface makes stale, Sharpness and ghost flags are not among them, nor are the `skipped`.
vtkSmartPointer<vtkDataSetAttributes> shared_arrays(const Blocks& blocks, int association, Context& context,
                                                    std::set<std::string> skipped = {});

bool is_floating_point(vtkAbstractArray* array);

/// A row for each tuple.
Matrix to_matrix(vtkDataArray* array);

/// A copy of `tuples` rows of `components` values.
vtkSmartPointer<vtkDoubleArray> to_vtk(const std::string& name, const double* values, vtkIdType tuples, int components);
vtkSmartPointer<vtkDoubleArray> to_vtk(const Array& array);
/// The same for whole numbers, as 32-bit integers.
vtkSmartPointer<vtkDataArray> to_integers(const Array& array);

/// The tuples of `array` at `rows`, in an array of the same type and name.
vtkSmartPointer<vtkAbstractArray> pick_tuples(vtkAbstractArray* array, const std::vector<Index>& rows);

/// Makes those arrays of `to` the active scalars, vectors and so on whose namesakes are in `from`.
void copy_roles(vtkDataSetAttributes* from, vtkDataSetAttributes* to);

/// "point array A", "point arrays A, B".
std::string name_arrays(const std::string& kind, const std::vector<std::string>& names);

/// Adds a field-data array.
void add_field(vtkDataObject* data, const std::string& name, double value);
void add_field(vtkDataObject* data, const std::string& name, const std::vector<double>& values);
void add_field(vtkDataObject* data, const std::string& name, const std::vector<std::string>& values);

} // namespace subdiv::bridge
