#include "space/field.h"

#include <Eigen/Geometry>

namespace subdiv {
namespace {

/// The control face of a cell; or outside the space that of a neighbour inside, whose edge it may give points to.
Index covered_face_at(const SplineBasis& basis, const Hierarchy& hierarchy, Cell cell)
{
  const Topology& topology = hierarchy[cell.level].topology;
  Index face = hierarchy.control_face(cell);
  for (Index side = 0; side < topology.sides(cell.face) && !basis.covers(face); ++side)
    face = hierarchy.control_face(
        {cell.level, topology.face_of(topology.across[topology.first_corner(cell.face) + side])});
  return face;
}

} // namespace

std::optional<FieldValue> Field::at(const Place& place) const
{
  ElementPoint point = space->locate(place);
  if (point.element == no_index)
    return std::nullopt;
  const Surface& surface = space->surface();
  const Cell cell = space->cells()[point.element];
  // Differences from the first node keep the digits of the derivatives.
  const auto jets = [](const Matrix& basis, const auto& table, Span rows) {
    Matrix sum = Matrix::Zero(derivative_count, table.cols());
    for (Index node = 0; node < rows.size(); ++node)
      sum += basis.col(node).lazyProduct(table.row(rows[node]) - table.row(rows[0]));
    sum.row(d0) += table.row(rows[0]);
    return sum;
  };
  Points shape;
  Matrix function;
  const auto evaluate = [&] {
    shape = jets(point.basis(surface.patch(cell)), surface.points(cell.level), surface.nodes(cell));
    function = jets(space->on_dofs(point.element, point.basis(space->patch(point.element))), coefficients,
                    space->dofs(point.element));
    return shape.row(du).cross(shape.row(dv)).norm() > 1e-10 * shape.middleRows(du, 2).squaredNorm();
  };
  const bool has_tangent_plane = evaluate();
  FieldValue value{surface.origin() + shape.row(d0), Eigen::RowVector3d::UnitZ(), function.row(d0).transpose(),
                   Points::Zero(components(), 3), std::vector<Eigen::Matrix3d>(components(), Eigen::Matrix3d::Zero())};
  // Where the tangents vanish or line up, as at a rounded corner, the derivatives are those of a point nearby.
  if (!has_tangent_plane) {
    point.u += 1e-3 * (0.5 - point.u);
    point.v += 1e-3 * (0.5 - point.v);
    if (!evaluate())
      return value;
  }
  const Eigen::RowVector3d across = shape.row(du).cross(shape.row(dv));
  value.normal = across.normalized();
  Eigen::Matrix<double, 2, 3> duals;
  duals << shape.row(dv).cross(value.normal) / across.norm(), value.normal.cross(shape.row(du)) / across.norm();
  for (int component = 0; component < components(); ++component) {
    const Eigen::RowVector3d gradient = function(du, component) * duals.row(0) + function(dv, component) * duals.row(1);
    const auto covariant = [&](int second) { return function(second, component) - gradient.dot(shape.row(second)); };
    Eigen::Matrix2d second;
    second << covariant(duu), covariant(duv), covariant(duv), covariant(dvv);
    value.gradients.row(component) = gradient;
    value.hessians[component] = duals.transpose() * second * duals;
  }
  return value;
}

Field unstacked(std::shared_ptr<const Space> space, const Vector& stacked)
{
  const Index size = space->dof_count();
  return {std::move(space), Eigen::MatrixXd::Map(stacked.data(), size, stacked.size() / size)};
}

SparseRows evaluation_matrix(const Space& space, const std::vector<Place>& places, Context& context)
{
  return build_rows(size_of(places), context, [&](Index begin, Index end, SparseRows& rows) {
    for (Index row = begin; row < end; ++row) {
      if (const ElementPoint point = space.locate(places[row]); point.element != no_index) {
        const Matrix basis = space.on_dofs(point.element, point.basis(space.patch(point.element)));
        for (Index node = 0; node < basis.cols(); ++node)
          rows.add(space.dofs(point.element)[node], basis(d0, node));
      }
      rows.end_row();
    }
  });
}

Tessellated tessellate(const ControlMesh& mesh, const Field& field, DisplayShape shape, Context& context)
{
  const SplineBasis& basis = *field.space->splines();
  const int width = field.components();
  const auto at_nodes = [&](const Surface& surface, Cell cell, std::vector<double>& values) {
    const Span nodes = surface.nodes(cell);
    const Cuts* cuts = field.space->cuts();
    const Index face = cuts ? covered_face_at(basis, surface.hierarchy(), cell) : no_index;
    values.assign(nodes.size() * width, 0);
    for (Index node = 0; node < nodes.size(); ++node)
      if (basis.is_used(cell.level, nodes[node]))
        basis.for_dofs(cell.level, nodes[node], [&](Index dof, double weight) {
          dof = cuts ? cuts->copy_on(dof, face) : dof;
          for (int component = 0; component < width && dof != no_index; ++component)
            values[node * width + component] += weight * field.coefficients(dof, component);
        });
  };
  shape.coarsening = basis.coarsening();
  shape.domain = basis.domain();
  return tessellate(mesh, field.space->surface(), shape, {width, at_nodes}, false, context);
}

} // namespace subdiv
