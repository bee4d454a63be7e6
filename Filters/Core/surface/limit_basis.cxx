#include "surface/limit_basis.h"

#include "mesh/curves.h"
#include "mesh/subdivide.h"
#include "surface/neighbourhood.h"
#include "surface/tile.h"

#include <algorithm>

namespace subdiv {
namespace {

void pull_weights_back(const SparseRows& rows, Index size, LimitBasis::Weights& weights)
{
  weights.spare.assign(size, 0);
  for (Index row = 0; row < rows.size(); ++row)
    rows.for_row(row, [&](Index column, double weight) { weights.spare[column] += weight * weights.values[row]; });
  weights.values.swap(weights.spare);
}

} // namespace

Place Place::child(Index corner, double child_u, double child_v) const
{
  Place below{element, static_cast<std::int16_t>(depth + 1), first_step, path, child_u, child_v};
  if (depth == 0)
    below.first_step = static_cast<std::int16_t>(corner);
  else
    below.path |= static_cast<std::uint64_t>(corner) << 2 * (depth - 1);
  return below;
}

ControlMesh with_curves_last(ControlMesh mesh, int levels, Context& context)
{
  ControlMesh curves = take_curves(mesh);
  if (levels != 0) {
    mesh = mesh.faces.size() > 0 ? subdivide(mesh, levels, context) : ControlMesh();
    curves = subdivide_curves(curves, levels, context);
  }
  mesh.curves = append_curves(curves, mesh.points, mesh.point_arrays);
  mesh.curve_source = curves.curve_source;
  return mesh;
}

LimitBasis::LimitBasis(const ControlMesh& mesh, Context& context)
    : vertex_count_(mesh.vertex_count()), face_count_(mesh.faces.size()), curves_(mesh.curves),
      segments_at_(curves_.size() > 0 ? vertex_count_ : 0)
{
  if (face_count_ > 0) {
    ControlMesh bare;
    bare.points = mesh.points.topRows(1 + *std::max_element(mesh.faces.items.begin(), mesh.faces.items.end()));
    bare.faces = mesh.faces;
    bare.creases = mesh.creases;
    bare.corners = mesh.corners;
    bare.keep_corners = mesh.keep_corners;
    surface_.emplace(bare, context);
  }
  for (Index curve = 0; curve < curves_.size(); ++curve)
    for (Index position = 0; position + 1 < curves_[curve].size(); ++position) {
      segments_.push_back({curve, position});
      segment_nodes_.add(Span(curve_basis(curves_[curve], position + 0.5).vertices.data(), 4));
      ++segments_at_[curves_[curve][position]];
      ++segments_at_[curves_[curve][position + 1]];
    }
}

Span LimitBasis::nodes(Index element) const
{
  return is_face(element) ? surface_->nodes({0, element}) : segment_nodes_[element - face_count_];
}

Span LimitBasis::corners(Index element) const
{
  return is_face(element) ? topology().vertices(element) : Span(nodes(element).begin() + 1, 2);
}

int LimitBasis::open_sides(Index face, Index corner) const
{
  const Index edge = topology().first_corner(face) + corner;
  return (topology().is_boundary(edge) ? 1 : 0) | (topology().is_boundary(topology().previous(edge)) ? 8 : 0);
}

bool LimitBasis::is_open_end(Index element, int end) const
{
  return segments_at_[corners(element)[end]] == 1;
}

Place LimitBasis::on_segment(Index element, double along)
{
  const int part = std::min(static_cast<int>(along * Place::curve_parts), Place::curve_parts - 1);
  return {element, 0, 0, static_cast<std::uint64_t>(part), along * Place::curve_parts - part, 0};
}

Place LimitBasis::settled(Place place) const
{
  const Patch* at = &patch(place.element);
  for (int level = 0; level < place.depth; ++level)
    at = at->children()[place.step(level)].patch;
  while (!at->regular && place.depth < Place::deepest && !(place.u == 0 && place.v == 0 && at->is_self_similar())) {
    double u = place.u, v = place.v;
    const int child = v < 0.5 ? (u < 0.5 ? 0 : 1) : (u < 0.5 ? 3 : 2);
    for (int turn = 0; turn < child; ++turn)
      u = std::exchange(v, 1 - u);
    place = place.child(child, 2 * u, 2 * v);
    at = at->children()[child].patch;
  }
  return place;
}

std::vector<Place> LimitBasis::vertex_places() const
{
  std::vector<Place> places(vertex_count_);
  for (Index element = 0; element < element_count(); ++element)
    for (Index corner = 0; corner < corners(element).size(); ++corner)
      if (Place& place = places[corners(element)[corner]]; place.element == no_index)
        place = is_face(element) ? settled(Place{element}.child(corner)) : on_segment(element, corner);
  return places;
}

Eigen::Matrix<double, 3, 4> LimitBasis::segment_weights(const Place& place) const
{
  // Unlike curve_basis(), this keeps to the segment's own nodes at its far end.
  const Segment segment = segments_[place.element - face_count_];
  const Span curve = curves_[segment.curve];
  Eigen::Matrix<double, 3, 4> weights =
      cubic_b_splines((static_cast<double>(place.path) + place.u) / Place::curve_parts);
  const auto mirror = [&](int ghost, int end, int inner) {
    weights.col(end) += 2 * weights.col(ghost);
    weights.col(inner) -= weights.col(ghost);
    weights.col(ghost).setZero();
  };
  if (!is_closed_curve(curve) && segment.position == 0)
    mirror(0, 1, 2);
  if (!is_closed_curve(curve) && segment.position + 2 == curve.size())
    mirror(3, 2, 1);
  return weights;
}

void LimitBasis::evaluate(const Place& place, Weights& weights) const
{
  if (!is_face(place.element)) {
    weights.values.resize(4);
    Eigen::RowVector4d::Map(weights.values.data()) = segment_weights(place).row(0);
    return;
  }
  std::array<const Patch*, Place::deepest + 1> way{&patch(place.element)};
  for (int level = 0; level < place.depth; ++level)
    way[level + 1] = way[level]->children()[place.step(level)].patch;

  const Patch& last = *way[place.depth];
  if (last.regular) {
    weights.values.resize(tile_size);
    Eigen::Matrix4d::Map(weights.values.data()).noalias() =
        cubic_b_splines(place.u).row(0).transpose() * cubic_b_splines(place.v).row(0);
    if (!last.is_plain())
      pull_weights_back(last.to_plain, last.size, weights);
  } else {
    const Matrix basis = last.basis(place.u, place.v);
    weights.values.assign(basis.data(), basis.data() + last.size);
  }
  for (int level = place.depth - 1; level >= 0; --level)
    pull_weights_back(way[level]->children()[place.step(level)].weights, way[level]->size, weights);
}

SparseRows LimitBasis::rows_at(const std::vector<Place>& places, Context& context) const
{
  return build_rows(size_of(places), context, [&](Index begin, Index end, SparseRows& rows) {
    Weights weights;
    for (Index row = begin; row < end; ++row) {
      evaluate(places[row], weights);
      const Span vertices = nodes(places[row].element);
      for (Index node = 0; node < vertices.size(); ++node)
        if (weights.values[node] != 0)
          rows.add_new(vertices[node], weights.values[node]);
      rows.end_row();
    }
  });
}

Eigen::Matrix<double, 2, 3> LimitBasis::curve_jet(const Place& place, const Points& points) const
{
  const Span vertices = nodes(place.element);
  const Eigen::Matrix<double, 3, 4> weights = segment_weights(place);
  Eigen::Matrix<double, 2, 3> jet = Eigen::Matrix<double, 2, 3>::Zero();
  for (int node = 0; node < 4; ++node)
    jet += weights.col(node).head<2>() * (points.row(vertices[node]) - points.row(vertices[1]));
  jet.row(0) += points.row(vertices[1]);
  jet.row(1) /= Place::curve_parts;
  return jet;
}

} // namespace subdiv
