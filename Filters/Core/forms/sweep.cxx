#include "forms/sweep.h"

#include "surface/tile.h"

namespace subdiv {

Sweep::Sweep(const Space& space, const std::vector<Expression>& results, const Integration& integration,
             Sampling::Kind kind)
    : space_(space), plain_table_(tile_patch(0).table({Sampling::Kind::gauss, integration.quadrature.gauss_points})),
      integration_(integration), kind_(kind), batch_(space.surface(), results, integration, kind),
      origin_(batch_.geometry().nodes.width(), 0), zeros_(batch_.functions().nodes.width(), 0)
{
  std::copy_n(space.surface().origin().data(), 3, origin_.begin());
  only_positions_ = kind == Sampling::Kind::gauss && origin_.size() == 3 && zeros_.empty();
}

void Sweep::visit_elements(Index begin, Index end)
{
  for (Index element = begin; element < end; ++element)
    visit(element, 0, no_index);
  flush();
}

void Sweep::visit_sides(const std::vector<BorderSide>& sides)
{
  for (const BorderSide& border : sides)
    visit(border.side.element, border.side.side, border.data_face);
  flush();
}

void Sweep::visit(Index element, int side, Index data_face)
{
  const Surface& surface = space_.surface();
  const Cell cell = space_.cells()[element];
  const Span nodes = surface.nodes(cell);
  const double* points = surface.points(cell.level).data();
  data_face_ = data_face != no_index ? data_face : space_.control_face(element);
  make_room();
  const SparseRows* extraction = space_.needs_extraction(element) ? &extract(element) : nullptr;
  if (only_positions_ && extraction == nullptr && space_.patch(element).is_plain() && surface.patch(cell).is_plain()) {
    steps_.push_back({Step::Kind::piece, batch_.add_plain(points, nodes, data_face_), &plain_table_});
    steps_.push_back({Step::Kind::finish, element});
    return;
  }

  const Matrix& data = surface.point_data(cell.level);
  batch_.geometry().nodes.start(nodes.size(), origin_.data(), [&](Index position, double* row) {
    Eigen::Vector3d::Map(row) = Eigen::Vector3d::Map(points + std::ptrdiff_t{3} * nodes[position]);
    row += 3;
    for (const int column : batch_.data_columns())
      *row++ = data(nodes[position], column);
  });
  if (!zeros_.empty())
    start_functions(element, extraction);

  if (extraction != nullptr)
    steps_.push_back({Step::Kind::divide, space_.dofs(element).size()});
  // Local refinement has done some of the splitting already.
  const int depth = integration_.quadrature.depth, finer = cell.level - space_.cells().front().level;
  visit_patch(surface.patch(cell), space_.patch(element), std::max(depth - finer, std::min(depth, 3)), side);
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
  const Matrix& functions = *integration_.functions;
  NodeValues& nodes = batch_.functions().nodes;
  nodes.start(dofs.size(), zeros_.data(),
              [&](Index position, double* row) { std::copy_n(&functions(dofs[position], 0), functions.cols(), row); });
  if (extraction != nullptr)
    nodes.push(*extraction);
}

void Sweep::visit_patch(const Patch& geometry, const Patch& functions, int depth, int side)
{
  if (geometry.regular || (depth <= 0 && !geometry.transient)) {
    make_room();
    const bool plain = kind_ == Sampling::Kind::gauss && functions.is_plain();
    const Table& table = plain ? plain_table_ : functions.table({kind_, integration_.quadrature.gauss_points, side});
    steps_.push_back({Step::Kind::piece, batch_.add(geometry, functions, side, data_face_), &table});
    return;
  }

  steps_.push_back({Step::Kind::divide, functions.size});
  const auto visit_child = [&](Index corner, int child_side) {
    const Patch::Child& geometry_child = geometry.children()[corner];
    const Patch::Child& function_child = functions.children()[corner];
    batch_.geometry().nodes.push(geometry_child.weights);
    if (!zeros_.empty())
      batch_.functions().nodes.push(function_child.weights);
    visit_patch(*geometry_child.patch, *function_child.patch, depth - 1, child_side);
    batch_.geometry().nodes.pop();
    if (!zeros_.empty())
      batch_.functions().nodes.pop();
    steps_.push_back({Step::Kind::lift, 0, nullptr, &function_child.weights});
  };
  if (kind_ == Sampling::Kind::gauss_side) {
    visit_child(side, 0);
    visit_child((side + 1) % geometry.sides, 3);
  } else {
    for (Index corner = 0; corner < geometry.sides; ++corner)
      visit_child(corner, 0);
  }
}

void Sweep::flush()
{
  if (batch_.size() > 0)
    batch_.evaluate();
  consume(steps_, batch_);
  steps_.clear();
}

} // namespace subdiv
