#include "forms/sample_walk.h"

#include <algorithm>

namespace subdiv {
namespace {

/// Sets entry `at` of the arrays of some columns, which have `centred` values at the nodes, less `offsets`.
template <class ArrayOf>
void write_jets(const Matrix& basis, const Matrix& centred, const Eigen::RowVectorXd& offsets, int at,
                const ArrayOf& array_of)
{
  for (int column = 0; column < centred.cols(); ++column)
    for (int derivative = 0; derivative < derivative_count; ++derivative)
      array_of(column, derivative)[at] =
          basis.row(derivative).dot(centred.col(column)) + (derivative == d0 ? offsets[column] : 0);
}

/// Takes the first row off all, so that derivatives keep their digits, and returns it.
Eigen::RowVectorXd centre_rows(Matrix& values)
{
  Eigen::RowVectorXd first = values.row(0);
  values.rowwise() -= first;
  return first;
}

} // namespace

SampleWalk::SampleWalk(const Space& space, const Domain& domain, const Formulas& formulas, const Bindings& bindings)
    : space_(space), domain_(domain), bindings_(bindings),
      batch_(&space.surface(), formulas, bindings, most_piece_points / lanes,
             std::holds_alternative<InteriorEdges>(domain) ? 2 : 1)
{
  if (!formulas.switches.all().empty())
    probe_.emplace(space.surface(), formulas, batch_);
}

const Matrix& SampleWalk::basis_at(const Patch& patch, const Sample& sample)
{
  const ElementPoint& point = sample.point;
  Matrix& basis = bases_[{&patch, point.child, point.u, point.v, sample.scale}];
  if (basis.size() == 0) {
    basis = point.basis(patch);
    basis.middleRows(du, 2) *= sample.scale;
    basis.middleRows(duu, 3) *= sample.scale * sample.scale;
  }
  return basis;
}

void SampleWalk::evaluate_side(const SampleRun& run, int side, Index first_dof)
{
  const std::vector<Sample>& samples = run.sides[side];
  const int count = size_of(samples);
  const Index element = samples[0].point.element;
  const Surface& surface = space_.surface();
  const Cell cell = space_.cells()[element];
  const Span nodes = surface.nodes(cell), dofs = space_.dofs(element);

  Matrix shape(nodes.size(), 3 + batch_.data_columns().size()),
      functions(dofs.size(), batch_.function_columns().size());
  for (Index node = 0; node < nodes.size(); ++node)
    for (int column = 0; column < shape.cols(); ++column)
      shape(node, column) = column < 3 ? surface.points(cell.level)(nodes[node], column)
                                       : surface.point_data(cell.level)(nodes[node], batch_.data_columns()[column - 3]);
  for (Index node = 0; node < dofs.size(); ++node)
    for (int column = 0; column < functions.cols(); ++column)
      functions(node, column) = (*bindings_.functions)(dofs[node], batch_.function_columns()[column]);
  Eigen::RowVectorXd shape_offsets = centre_rows(shape);
  shape_offsets.head<3>() += surface.origin();
  const Eigen::RowVectorXd function_offsets = centre_rows(functions);

  // The points that fill the last row repeat the last sample.
  for (int at = 0; at < padded(count); ++at) {
    const Sample& sample = samples[std::min(at, count - 1)];
    write_jets(basis_at(surface.patch(cell), sample), shape, shape_offsets, at,
               [&](int column, int derivative) { return batch_.geometry(side, column, derivative); });
    const Matrix basis = space_.on_dofs(element, basis_at(space_.patch(element), sample));
    write_jets(basis, functions, function_offsets, at,
               [&](int column, int derivative) { return batch_.function(side, column, derivative); });
    for (int derivative = 0; at < count && derivative < derivative_count; ++derivative)
      std::copy_n(&basis(derivative, 0), dofs.size(),
                  &jets_[((side * derivative_count + derivative) * count + at) * padded(size_of(dofs_)) + first_dof]);
  }
  const Index face = space_.control_face(element);
  batch_.read_faces(side, &face, &element, 1, padded(count));
}

void SampleWalk::measure_side(const SampleRun& run, int side)
{
  const std::vector<Sample>& samples = run.sides[side];
  const int count = padded(size_of(samples));
  const std::array<double, most_piece_points / lanes> no_weights{};
  batch_.measure(side, no_weights.data(), count / lanes, true);
  double* weights = batch_.geometric(side, weight_slot);
  if (std::holds_alternative<PointSet>(domain_))
    return std::fill(weights, weights + count, 1.0);
  for (int at = 0; at < count; ++at) {
    const Sample& sample = samples[std::min(at, size_of(samples) - 1)];
    const bool along_u = sample.side % 2 == 0;
    Eigen::Vector3d tangent, outward;
    for (int axis = 0; axis < 3; ++axis) {
      tangent[axis] = batch_.geometry(side, axis, along_u ? du : dv)[at];
      outward[axis] = batch_.geometric(side, dual_slot + (along_u ? 3 : 0) + axis)[at];
    }
    outward = outward.normalized() * (sample.side == 1 || sample.side == 2 ? 1 : -1);
    weights[at] = sample.weight * tangent.norm();
    for (int axis = 0; axis < 3; ++axis)
      batch_.geometric(side, conormal_slot + axis)[at] = outward[axis];
  }
}

void SampleWalk::read(const SampleRun& run)
{
  if (bases_.size() > 20000)
    bases_.clear();
  dofs_.clear();
  for (const std::vector<Sample>& samples : run.sides)
    for (const Index dof : space_.dofs(samples[0].point.element))
      dofs_.push_back(dof);
  jets_.assign(run.sides.size() * derivative_count * run.sides[0].size() * padded(size_of(dofs_)), 0);
  for (int side = 0; side < size_of(run.sides); ++side) {
    evaluate_side(run, side, side * space_.dofs(run.sides[0][0].point.element).size());
    measure_side(run, side);
  }
  const auto* points = std::get_if<PointSet>(&domain_);
  const auto* edges = std::get_if<Edges>(&domain_);
  const Matrix& values = points ? points->values : edges ? edges->values : std::get<InteriorEdges>(domain_).values;
  batch_.read_point_values(values, run.item, run.item, padded(size_of(run.sides[0])));
}

Rule SampleWalk::cut(const SampleRun& probes, int gauss_points)
{
  read(probes);
  Rule rule;
  for (const RulePoint& point : probe_->cut(1, gauss_points)) {
    rule.points.push_back(point.u);
    rule.weights.push_back(point.weight);
  }
  return rule;
}

void SampleWalk::visit(Quadrature quadrature, Context& context, const Consume& consume)
{
  EdgeCutter cutter;
  if (probe_)
    cutter = [&](const SampleRun& probes) { return cut(probes, std::max(quadrature.least_points(), 4)); };
  for_sample_runs(space_, domain_, quadrature, most_piece_points, cutter, [&](const SampleRun& run) {
    context.poll();
    const int count = size_of(run.sides[0]);
    read(run);
    batch_.compute(padded(count));
    consume(run, dofs_, {jets_.data(), count, size_of(dofs_)}, batch_.results(0, 1));
  });
  if (probe_ && probe_->gave_up())
    warn_of_dense_switches(context);
}

} // namespace subdiv
