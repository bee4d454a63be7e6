#include "space/solved_field.h"

#include "expression/evaluate_at.h"
#include "space/spaces.h"

namespace subdiv {
namespace {

/// The components of all point arrays of `mesh`, side by side, as one field on its whole limit surface.
Field point_arrays_of(const ControlMesh& mesh, Context& context)
{
  const auto space = spline_space(mesh, SpaceOptions{0}, context);
  const Matrix& data = space->surface().point_data(0);
  Field arrays{space, Matrix(space->dof_count(), data.cols())};
  for (Index node = 0; node < data.rows(); ++node)
    if (const Index dof = space->splines()->dof(0, node); dof >= 0)
      arrays.coefficients.row(dof) = data.row(node);
  return arrays;
}

void set_region_values(const SolvedField::Region& region, const Field& arrays, double time,
                       const std::vector<Place>& places, const std::vector<Index>& rows, Matrix& values)
{
  Matrix variables(rows.size(), variable::first_array + arrays.components());
  for (Index point = 0; point < size_of(rows); ++point)
    if (const std::optional<FieldValue> here = arrays.at(places[rows[point]])) {
      variables.row(point).head(variable::first_array) << here->position, here->normal, time;
      variables.row(point).tail(arrays.components()) = here->values.transpose();
    }
  const Matrix& face_data = arrays.space->surface().face_data();
  for (Index component = 0; component < size_of(region.values); ++component) {
    const Vector held = evaluate_at(region.values[component], size_of(rows), [&](int index, Index point) {
      return index < variables.cols() ? variables(point, index)
                                      : face_data(places[rows[point]].element, index - variables.cols());
    });
    for (Index point = 0; point < size_of(rows); ++point) {
      if (!std::isfinite(held[point]))
        throw InputError(text(region.label, " is not finite at (", variables(point, 0), ", ", variables(point, 1), ", ",
                              variables(point, 2), "). It must be a finite number all over the region."));
      values(rows[point], component) = held[point];
    }
  }
}

} // namespace

Matrix values_at(const ControlMesh& mesh, const SolvedField& solved, const std::vector<Place>& places, Context& context)
{
  Matrix values = multiply(evaluation_matrix(*solved.field.space, places, context), solved.field.coefficients, context);
  if (solved.distribution)
    solved.distribution->sum(values.data(), static_cast<Index>(values.size()));

  std::vector<Index> region_of_face(mesh.faces.size(), no_index);
  for (Index region = 0; region < size_of(solved.regions); ++region)
    for (const Index face : solved.regions[region].faces)
      region_of_face[face] = region;
  std::map<Index, std::vector<Index>> rows_in_region;
  for (Index row = 0; row < size_of(places); ++row)
    if (const Index region = region_of_face[places[row].element]; region != no_index)
      rows_in_region[region].push_back(row);
  if (!rows_in_region.empty()) {
    const Field arrays = point_arrays_of(mesh, context);
    for (const auto& [region, rows] : rows_in_region)
      set_region_values(solved.regions[region], arrays, solved.time, places, rows, values);
  }
  return values;
}

} // namespace subdiv
