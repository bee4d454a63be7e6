#include "forms/sweep.h"

#include "surface/tile.h"

namespace subdiv {

Sweep::Sweep(const Space& space, const Formulas& formulas, Quadrature quadrature, const Bindings& bindings)
    : space_(space), plain_table_(tile_patch(0).table({Sampling::Kind::gauss, quadrature.gauss_points})),
      line_(quadrature.gauss_points), quadrature_(quadrature), bindings_(bindings),
      batch_(&space.surface(), formulas, bindings, plain_table_.points(), 1),
      geometry_(3 + size_of(batch_.data_columns()), batch_.geometry_derivatives(), plain_table_.points()),
      functions_(size_of(batch_.function_columns()), batch_.function_derivatives(), plain_table_.points()),
      origin_(geometry_.nodes.width(), 0), zeros_(functions_.nodes.width(), 0)
{
  std::copy_n(space.surface().origin().data(), 3, origin_.begin());
  only_positions_ = origin_.size() == 3 && zeros_.empty();
  batch_.read_point_values({}, 0, 0, 0);
}

void Sweep::visit_elements(Index begin, Index end)
{
  for (Index element = begin; element < end; ++element)
    visit(element);
  flush();
}

void Sweep::visit(Index element)
{
  const Surface& surface = space_.surface();
  const Cell cell = space_.cells()[element];
  const Span nodes = surface.nodes(cell);
  const double* points = surface.points(cell.level).data();
  control_face_ = space_.control_face(element);
  make_room();
  const SparseRows* extraction = space_.needs_extraction(element) ? &extract(element) : nullptr;
  if (only_positions_ && extraction == nullptr && space_.patch(element).is_plain() && surface.patch(cell).is_plain()) {
    geometry_.take_points(open_lane(plain_table_), points, nodes, surface.origin().data());
    steps_.push_back({Step::Kind::finish, element});
    return;
  }

  const Matrix& data = surface.point_data(cell.level);
  geometry_.nodes.start(nodes.size(), origin_.data(), [&](Index position, double* row) {
    Eigen::Vector3d::Map(row) = Eigen::Vector3d::Map(points + std::ptrdiff_t{3} * nodes[position]);
    row += 3;
    for (const int column : batch_.data_columns())
      *row++ = data(nodes[position], column);
  });
  if (!zeros_.empty())
    start_functions(element, extraction);

  if (extraction != nullptr)
    steps_.push_back({Step::Kind::divide, space_.dofs(element).size()});
  visit_patch(surface.patch(cell), space_.patch(element), quadrature_.depth_of(space_, element));
  if (extraction != nullptr)
    steps_.push_back({Step::Kind::lift, 0, nullptr, extraction});
  steps_.push_back({Step::Kind::finish, element});
}

const SparseRows& Sweep::extract(Index element)
{
  places_.resize(space_.dof_count());
  SparseRows& rows = extractions_[extracted_++ % extractions_.size()];
  space_.extract(element, rows, places_.data());
  return rows;
}

void Sweep::start_functions(Index element, const SparseRows* extraction)
{
  const Span dofs = space_.dofs(element);
  functions_.nodes.start(dofs.size(), zeros_.data(), [&](Index position, double* row) {
    for (const int column : batch_.function_columns())
      *row++ = (*bindings_.functions)(dofs[position], column);
  });
  if (extraction != nullptr)
    functions_.nodes.push(*extraction);
}

int Sweep::open_lane(const Table& table)
{
  control_faces_[used_lanes_] = control_face_;
  steps_.push_back({Step::Kind::piece, used_lanes_, &table});
  return used_lanes_++;
}

void Sweep::visit_patch(const Patch& geometry, const Patch& functions, int depth)
{
  if (Quadrature::is_piece(geometry, depth)) {
    make_room();
    const Sampling sampling{Sampling::Kind::gauss, quadrature_.gauss_points};
    const int lane = open_lane(functions.is_plain() ? plain_table_ : functions.table(sampling));
    geometry_.take(lane, geometry, sampling);
    if (!zeros_.empty())
      functions_.take(lane, functions, sampling);
    return;
  }
  steps_.push_back({Step::Kind::divide, functions.size});
  for (Index corner = 0; corner < geometry.sides; ++corner) {
    const Patch::Child& geometry_child = geometry.children()[corner];
    const Patch::Child& function_child = functions.children()[corner];
    geometry_.nodes.push(geometry_child.weights);
    if (!zeros_.empty())
      functions_.nodes.push(function_child.weights);
    visit_patch(*geometry_child.patch, *function_child.patch, depth - 1);
    geometry_.nodes.pop();
    if (!zeros_.empty())
      functions_.nodes.pop();
    steps_.push_back({Step::Kind::lift, 0, nullptr, &function_child.weights});
  }
}

void Sweep::flush()
{
  if (const int used = std::exchange(used_lanes_, 0), points = plain_table_.points(); used > 0) {
    std::fill(control_faces_.begin() + used, control_faces_.end(), control_faces_[0]);
    geometry_.evaluate(line_, used, batch_.geometry(0, 0, d0));
    functions_.evaluate(line_, used, batch_.function(0, 0, d0));
    batch_.measure(0, plain_table_.weights(), points, false);
    batch_.read_faces(0, control_faces_.data(), lanes, points * lanes);
    batch_.compute(points * lanes);
  }
  consume(steps_, batch_);
  steps_.clear();
}

} // namespace subdiv
