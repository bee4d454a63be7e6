#include "fitting/remeshing/lattice.h"

#include "base/disjoint_sets.h"
#include "fitting/remeshing/curvature.h"
#include "fitting/remeshing/phase_field.h"

#include <algorithm>

namespace subdiv::remeshing {
namespace {

class Lattice
{
public:
  explicit Lattice(TriangleMesh& mesh) : mesh_(mesh), site_of_(mesh.vertices.size(), no_index)
  {
    for (Index vertex = 0; vertex < size_of(mesh.vertices); ++vertex)
      if (!mesh.vertices[vertex].faces.empty()) {
        site_of_[vertex] = size_of(sites_);
        sites_.push_back(site_at(vertex));
      }
    for (const auto& [a, b] : mesh.edges())
      bonds_.push_back(bond_on(a, b));
  }

  /// A cross field: four times its angle is smooth.
  void find_directions(Context& context)
  {
    PhaseField field(size_of(sites_));
    const std::vector<Eigen::Matrix3d> tensors = curvature_tensors(mesh_, 2);
    for (Index number = 0; number < size_of(sites_); ++number) {
      const Site& site = sites_[number];
      if (!is_free(site))
        continue;
      field.add_mass(number, site.cells * 0.25);
      const Point up = site.normal.cross(site.axis);
      const Eigen::Matrix3d tensor = tensors[site.vertex] * mesh_.vertices[site.vertex].size;
      const double cosine = (site.axis * tensor).dot(site.axis) - (up * tensor).dot(up);
      const double sine = 2 * (site.axis * tensor).dot(up), anisotropy = cosine * cosine + sine * sine;
      if (anisotropy > 0.003)
        field.pull(number, 2 * std::atan2(sine, cosine), site.cells * std::min(anisotropy, 1.0));
    }
    for (const Bond& bond : bonds_) {
      const Site &from = sites_[bond.from], &to = sites_[bond.to];
      const Point edge = mesh_.position(to.vertex) - mesh_.position(from.vertex);
      if (is_free(from) && is_free(to))
        field.link(bond.from, bond.to, 4 * (to.angle_of(edge) - from.angle_of(edge)), false, bond.weight);
      else if (is_free(from) && !is_node(to))
        field.pull(bond.from, 4 * from.angle_of(to.axis), bond.weight);
      else if (is_free(to) && !is_node(from))
        field.pull(bond.to, 4 * to.angle_of(from.axis), bond.weight);
    }
    const std::vector<double> angles = field.solve(20, context);
    for (Index number = 0; number < size_of(sites_); ++number)
      if (Site& site = sites_[number]; is_free(site))
        site.axis =
            std::cos(angles[number] / 4) * site.axis + std::sin(angles[number] / 4) * site.normal.cross(site.axis);
  }

  /// The coordinates along both directions, modulo 1. Lines and nodes have whole ones.
  void find_offsets(Context& context)
  {
    constexpr double fixed = 1e4;
    PhaseField field(2 * size_of(sites_));
    for (Index number = 0; number < size_of(sites_); ++number)
      for (int axis = 0; axis < 2; ++axis) {
        field.add_mass(2 * number + axis, sites_[number].cells);
        if (is_node(sites_[number]) || (axis == 1 && !is_free(sites_[number])))
          field.pull(2 * number + axis, 0, fixed);
      }
    for (const Bond& bond : bonds_)
      for (const Step& step : steps_along(bond))
        field.link(step.from, step.to, 2 * pi * step.length, step.sign < 0, bond.weight);
    offsets_ = field.solve(15, context);
    for (double& offset : offsets_)
      offset /= 2 * pi;
  }

  void collapse(Context& context)
  {
    DisjointSets cells(size_of(mesh_.vertices));
    for (const Bond& bond : bonds_) {
      const std::array<Step, 2> steps = steps_along(bond);
      if (std::all_of(steps.begin(), steps.end(), [&](const Step& step) {
            return std::abs(offsets_[step.from] + step.length - step.sign * offsets_[step.to]) < 0.5;
          }))
        cells.join(sites_[bond.from].vertex, sites_[bond.to].vertex);
    }
    // The vertex of a cell that is nearest to its lattice point is the last to go.
    const auto farther = [&](Index a, Index b) {
      return std::pair(offset_of(a).squaredNorm(), a) > std::pair(offset_of(b).squaredNorm(), b);
    };
    std::vector<Index> order;
    for (const Site& site : sites_)
      order.push_back(site.vertex);
    std::sort(order.begin(), order.end(), farther);
    for (bool collapsed = true; std::exchange(collapsed, false);) {
      context.poll();
      for (const Index vertex : order) {
        std::vector<Index> ring = mesh_.neighbours(vertex);
        std::sort(ring.rbegin(), ring.rend(), farther);
        for (const Index other : ring)
          if (cells.find(other) == cells.find(vertex) && mesh_.can_collapse(vertex, other)) {
            mesh_.collapse(vertex, other);
            collapsed = true;
            break;
          }
      }
    }
  }

  void move_to_lattice_points()
  {
    for (const Site& site : sites_) {
      TriangleMesh::Vertex& vertex = mesh_.vertices[site.vertex];
      if (vertex.faces.empty() || vertex.is_node())
        continue;
      const Eigen::Vector2d move = -vertex.size * offset_of(site.vertex);
      if (vertex.is_free()) {
        vertex.position += move[0] * site.axis + move[1] * site.normal.cross(site.axis);
        mesh_.project(site.vertex);
      } else {
        const auto [before, after] = mesh_.room(site.vertex);
        mesh_.slide(site.vertex, std::clamp(move[0], -0.4 * before, 0.4 * after));
      }
    }
  }

private:
  /// A vertex that is in use.
  struct Site
  {
    Index vertex;
    /// Its share of the area, in cells of the lattice.
    double cells;
    /// On a line, the axis is the tangent, and each side has a normal of its own.
    Point normal, axis;

    double angle_of(const Point& vector) const { return std::atan2(vector.dot(normal.cross(axis)), vector.dot(axis)); }
  };
  struct Bond
  {
    Index from, to;
    double weight;
    Point normal;
  };
  /// Along a bond, `sign` times the coordinate `to` is the coordinate `from` plus `length`.
  struct Step
  {
    Index from, to;
    double sign, length;
  };

  bool is_free(const Site& site) const { return mesh_.vertices[site.vertex].is_free(); }
  bool is_node(const Site& site) const { return mesh_.vertices[site.vertex].is_node(); }
  Eigen::Vector2d offset_of(Index vertex) const { return Eigen::Vector2d::Map(&offsets_[2 * site_of_[vertex]]); }

  Site site_at(Index number) const
  {
    const TriangleMesh::Vertex& vertex = mesh_.vertices[number];
    Site site{number, 0, Point::Zero(), Point::Zero()};
    for (const Index face : vertex.faces) {
      site.normal += mesh_.area_vector_of(face);
      site.cells += mesh_.area_vector_of(face).norm() / 3 / (vertex.size * vertex.size);
    }
    site.normal = site.normal.norm() > 0 ? site.normal.normalized() : Point::UnitZ();
    site.axis = vertex.line == no_index ? site.normal.unitOrthogonal()
                                        : mesh_.line(vertex.line).tangent(vertex.along, vertex.size / 2);
    return site;
  }

  /// With its cotangent weight, kept positive and bounded.
  Bond bond_on(Index a, Index b) const
  {
    Bond bond{site_of_[a], site_of_[b], 0, Point::Zero()};
    for (const Index face : mesh_.faces_on(a, b))
      if (face != no_index) {
        const Point tip = mesh_.position(mesh_.faces[face].opposite(a, b)), vector = mesh_.area_vector_of(face);
        bond.weight += (mesh_.position(a) - tip).dot(mesh_.position(b) - tip) / (4 * vector.norm() + 1e-300);
        bond.normal += bond.normal.isZero(0) || !mesh_.is_on_line(a, b) ? vector : Point::Zero();
      }
    bond.weight = std::clamp(bond.weight, 0.05, 5.0);
    bond.normal.normalize();
    return bond;
  }

  std::array<Step, 2> steps_along(const Bond& bond) const
  {
    // A node has no directions of its own.
    const auto axes = [&](const Site& own, const Site& other) {
      const Site& site = is_node(own) ? other : own;
      return std::array<Point, 2>{site.axis, (is_free(site) ? site.normal : bond.normal).cross(site.axis).normalized()};
    };
    const Site &from = sites_[bond.from], &to = sites_[bond.to];
    const std::array<Point, 2> here = axes(from, to), there = axes(to, from);
    const auto match = [&](int turned) {
      return std::abs(here[0].dot(there[turned])) + std::abs(here[1].dot(there[1 - turned]));
    };
    const int turned = match(1) > match(0) ? 1 : 0;
    const Point edge = (mesh_.position(to.vertex) - mesh_.position(from.vertex)).normalized() *
                       mesh_.relative_length(from.vertex, to.vertex);
    std::array<Step, 2> steps{};
    for (int axis = 0; axis < 2; ++axis) {
      const double sign = here[axis].dot(there[axis ^ turned]) < 0 ? -1 : 1;
      steps[axis] = {2 * bond.from + axis, 2 * bond.to + (axis ^ turned), sign,
                     edge.dot((here[axis] + sign * there[axis ^ turned]).normalized())};
    }
    return steps;
  }

  TriangleMesh& mesh_;
  std::vector<Index> site_of_;
  std::vector<Site> sites_;
  std::vector<Bond> bonds_;
  /// Two for each site, from -1/2 to 1/2.
  std::vector<double> offsets_;
};

} // namespace

void collapse_to_lattice(TriangleMesh& mesh, Context& context)
{
  Lattice lattice(mesh);
  lattice.find_directions(context);
  lattice.find_offsets(context);
  lattice.collapse(context);
  lattice.move_to_lattice_points();
}

} // namespace subdiv::remeshing
