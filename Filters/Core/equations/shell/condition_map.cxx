#include "equations/shell/condition_map.h"

#include "equations/shell/structure.h"
#include "forms/integrate.h"
#include "space/spaces.h"
#include "surface/edge_curves.h"

#include <Eigen/Geometry>

namespace subdiv {
namespace shell {
namespace {

class MapMaker
{
public:
  MapMaker(const Structure& structure, Context& context)
      : structure_(structure), context_(context), limit_(edge_curves(structure.mesh, context)),
        space_(spline_space(structure.mesh, {0}, context)), face_conditions_(structure.topology.face_count())
  {
  }

  int add_condition(const std::string& name)
  {
    map_.category_names.push_back(name);
    return size_of(map_.category_names) - 1;
  }

  void mark(const std::vector<Index>& edges, const std::vector<Index>& marked_faces, int condition)
  {
    for (const Index edge : edges)
      map_.lines.add(limit_.curves[edge], condition);
    for (const Index face : marked_faces)
      face_conditions_[face] = condition;
  }

  /// For each item of a domain, an arrow that starts at its middle.
  void add_arrows(const Domain& domain, const VectorExpression& force, const std::vector<Requirement>& requirements,
                  int condition)
  {
    const VectorExpression place = position();
    const Matrix sums = integrate(*space_, {1, place[0], place[1], place[2], force[0], force[1], force[2]},
                                  {{}, requirements}, context_, domain)
                            .values;
    const Matrix means = sums.array().colwise() / sums.col(0).array();
    const double longest = means.rightCols<3>().rowwise().norm().maxCoeff();
    for (Index item = 0; item < means.rows(); ++item)
      if (const Eigen::Vector3d share = means.block<1, 3>(item, 4) / longest; share.norm() > 1e-3)
        add_arrow(means.block<1, 3>(item, 1), 0.1 * structure_.mesh.size() * share, condition);
  }

  Drawing finish()
  {
    const Tessellation& surface = limit_.surface;
    for (Index polygon = 0; polygon < surface.faces.size(); ++polygon)
      map_.polygons.add(surface.faces[polygon], face_conditions_[surface.control_face[polygon]]);
    Points& points = map_.points = surface.points;
    Matrix& normals = map_.point_arrays.emplace_back(surface.point_arrays.front()).values;
    const Eigen::Index first = points.rows();
    points.conservativeResize(first + size_of(arrow_points_), 3);
    normals.conservativeResize(points.rows(), 3);
    for (Index at = 0; at < size_of(arrow_points_); ++at) {
      points.row(first + at) = arrow_points_[at];
      normals.row(first + at) << 0, 0, 1;
    }
    return std::move(map_);
  }

private:
  /// One line: along the shaft, and out to each of four barbs and back.
  void add_arrow(const Eigen::Vector3d& start, const Eigen::Vector3d& arrow, int condition)
  {
    const Index first = static_cast<Index>(limit_.surface.points.rows()) + size_of(arrow_points_), tip = first + 1;
    const Eigen::Vector3d side = arrow.unitOrthogonal() * arrow.norm(), up = arrow.normalized().cross(side);
    arrow_points_.insert(arrow_points_.end(), {start, start + arrow});
    for (const Eigen::Vector3d& out : std::array<Eigen::Vector3d, 4>{side, -side, up, -up})
      arrow_points_.emplace_back(start + 0.75 * arrow + 0.08 * out);
    map_.lines.add(std::vector<Index>{first, tip, tip + 1, tip, tip + 2, tip, tip + 3, tip, tip + 4}, condition);
  }

  const Structure& structure_;
  Context& context_;
  EdgeCurves limit_;
  std::shared_ptr<const Space> space_;
  std::vector<int> face_conditions_;
  std::vector<Eigen::Vector3d> arrow_points_;
  Drawing map_{{}, {}, {}, {}, {"None"}};
};

/// The middles of at most a few hundred faces.
PointSet face_middles(const Topology& topology)
{
  PointSet middles;
  for (Index face = 0; face < topology.face_count(); face += 1 + topology.face_count() / 200)
    middles.places.push_back(Place{face}.child(0, 0.99, 0.99));
  return middles;
}

} // namespace
} // namespace shell

Drawing draw_conditions(const ControlMesh& mesh, ShellProblem problem, Context& context)
{
  if (without_spaces(problem.thickness).empty())
    problem.thickness = "1";
  const shell::Structure structure(mesh, problem, context);
  shell::MapMaker maker(structure, context);
  for (Index row = 0; row < size_of(problem.supports); ++row)
    maker.add_condition(text("Support ", row + 1, ": ", problem.supports[row].kind));
  for (Index row = 0; row < size_of(problem.supported_faces); ++row)
    maker.add_condition(text("Supported faces ", row + 1, ": ", problem.supported_faces[row].kind));
  for (const shell::Support& support : structure.supports)
    maker.mark(support.edges, support.faces, 1 + support.row);

  for (Index row = 0; row < size_of(structure.edge_loads); ++row) {
    const auto& [edges, force, requirements] = structure.edge_loads[row];
    const int condition = maker.add_condition(text("Edge force ", row + 1));
    maker.mark(edges.corners, {}, condition);
    maker.add_arrows(edges, force, requirements, condition);
  }
  if (!structure.point_loads.places.empty())
    maker.add_arrows(structure.point_loads, {point_value(0), point_value(1), point_value(2)}, {},
                     maker.add_condition("Point forces"));
  for (const auto& [name, force] :
       {std::pair("Pressure", structure.pressure * normal()), std::pair("Surface force", structure.surface_force),
        std::pair("Gravity", structure.weight)})
    if (dot(force, force).constant() != 0.0)
      maker.add_arrows(shell::face_middles(structure.topology), force, structure.requirements,
                       maker.add_condition(name));
  return maker.finish();
}

} // namespace subdiv
