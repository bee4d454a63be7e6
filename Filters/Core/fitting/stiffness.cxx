#include "fitting/stiffness.h"

namespace subdiv {
namespace {

/// Calls visit(from, to, element, is sharp) once for each edge and each segment.
template <class Visit>
void for_control_edges(const LimitBasis& basis, const Visit& visit)
{
  for (Index element = 0; element < basis.element_count(); ++element) {
    const Span corners = basis.corners(element);
    if (!basis.is_face(element)) {
      visit(corners[0], corners[1], element, true);
      continue;
    }
    for (Index corner = 0; corner < corners.size(); ++corner)
      if (const Index edge = basis.topology().first_corner(element) + corner; basis.topology().leads_edge(edge))
        visit(corners[corner], corners[(corner + 1) % corners.size()], element, basis.topology().sharpness(edge) >= 1);
  }
}

} // namespace

Differences bending(const LimitBasis& basis)
{
  std::vector<std::vector<Index>> all(basis.vertex_count()), sharp(basis.vertex_count());
  for_control_edges(basis, [&](Index from, Index to, Index, bool is_sharp) {
    all[from].push_back(to);
    all[to].push_back(from);
    if (is_sharp) {
      sharp[from].push_back(to);
      sharp[to].push_back(from);
    }
  });
  const Index face_vertices = basis.face_count() > 0 ? basis.topology().vertex_count() : 0;
  Differences offsets{{}, Vector::Constant(basis.vertex_count(), 1.0 / basis.vertex_count())};
  for (Index vertex = 0; vertex < basis.vertex_count(); ++vertex) {
    if (vertex < face_vertices ? basis.topology().vertex_sharpness[vertex] < 1 : all[vertex].size() == 2) {
      const std::vector<Index>& neighbours = sharp[vertex].size() == 2 ? sharp[vertex] : all[vertex];
      offsets.rows.add(vertex, 1);
      for (const Index neighbour : neighbours)
        offsets.rows.add(neighbour, -1.0 / size_of(neighbours));
    }
    offsets.rows.end_row();
  }
  return offsets;
}

Differences stiffness(const LimitBasis& basis, const Vector& sizes)
{
  constexpr double stretching = 0.01;
  Differences result = bending(basis);
  const double mean = sizes.mean();
  std::vector<double> weights(basis.vertex_count(), 0);
  for_control_edges(basis, [&](Index from, Index to, Index element, bool) {
    const double weight = std::pow(mean / sizes[element], 2) / basis.vertex_count();
    for (const Index end : {from, to})
      weights[end] = std::max(weights[end], weight);
    weights.push_back(stretching * weight);
    result.rows.add(from, 1);
    result.rows.add(to, -1);
    result.rows.end_row();
  });
  result.weights = Vector::Map(weights.data(), size_of(weights));
  return result;
}

Struts::Struts(const LimitBasis& basis, const Points& points, const Vector& sizes, Vector braced, Context& context)
{
  for_control_edges(basis, [&](Index from, Index to, Index element, bool is_sharp) {
    if (is_sharp && (basis.is_face(element) || basis.is_open_end(element, 0)))
      braced[from] = 1;
    if (is_sharp && (basis.is_face(element) || basis.is_open_end(element, 1)))
      braced[to] = 1;
  });
  std::vector<double> weights;
  for_control_edges(basis, [&](Index from, Index to, Index element, bool) {
    if (braced[from] + braced[to] == 0)
      return;
    weights.push_back(1 / (sizes[element] * sizes[element] * basis.vertex_count()));
    edges_.rows.add(from, 1);
    edges_.rows.add(to, -1);
    edges_.rows.end_row();
  });
  edges_.weights = Vector::Map(weights.data(), size_of(weights));
  unstrained_ = multiply(edges_.rows, points, context);
}

Struts::Strain Struts::strain(const Points& points, Context& context) const
{
  constexpr double least_share = 0.6;
  Strain strain{edges_, multiply(edges_.rows, points, context)};
  for (Index edge = 0; edge < edges_.rows.size(); ++edge) {
    const Eigen::RowVector3d before = unstrained_.row(edge), along = before.normalized();
    const double lack = least_share * before.norm() - strain.values.row(edge).dot(along);
    strain.values.row(edge) = -lack * along;
    if (lack <= 0)
      strain.edges.weights[edge] = 0;
  }
  return strain;
}

} // namespace subdiv
