#include "forms/edge_checks.h"

#include "expression/node.h"
#include "forms/integrate.h"
#include "forms/nitsche.h"

#include <map>

namespace subdiv {
namespace {

/// As shares of the solution's span.
constexpr double gap_that_matters = 0.03, difference_that_matters = 1e-3, steepest_step = 0.75;
/// Cubics follow a layer that falls by e^4 across an element, and oscillate beside a thinner one.
constexpr double thinnest_layer = 0.25;

Range widest(Range range, const Distribution& distribution)
{
  std::array ends{-range.least, range.most};
  distribution.maximise(ends.data(), 2);
  return {-ends[0], ends[1]};
}

} // namespace

EdgeChecks::EdgeChecks(const Space& space, const std::vector<HeldValue>& held, Integration integration,
                       const Distribution& distribution, Context& context, int field)
    : space_(space), held_(held), integration_(std::move(integration)), distribution_(distribution), context_(context),
      u_(given(field))
{
  // The coefficients would not tell: those of functions that are almost dependent can be huge.
  for (Index element = 0; element < space.element_count(); element += 1 + space.element_count() / 200) {
    const ElementPoint centre{element, 0, 0.9, 0.9};
    const Matrix basis = space.on_dofs(element, centre.basis(space.patch(element)));
    const double value = basis.row(d0).dot((*integration_.bindings.functions)(space.dofs(element), field));
    range_.widen({value, value});
  }
  range_ = widest(range_, distribution);
  for (const HeldValue& row : held) {
    double& gap = gaps_.emplace_back(0);
    for (const Edges* edges : {&row.sharp, &row.smooth}) {
      const std::vector<Range> ranges = ranges_on(*edges, {row.value.value, u_ - row.value.value});
      range_.widen(ranges[0]);
      gap = std::max({gap, -ranges[1].least, ranges[1].most});
    }
  }
}

std::vector<Range> EdgeChecks::ranges_on(const Edges& edges, const std::vector<Expression>& formulas) const
{
  if (edges.corners.empty())
    return std::vector<Range>(formulas.size());
  Integration integration = integration_;
  for (const Expression& formula : formulas)
    integration.requirements.push_back({formula, "The solution"});
  std::vector<Range> ranges = integrate(space_, {}, integration, context_, edges).ranges;
  for (Range& range : ranges)
    range = widest(range, distribution_);
  return ranges;
}

bool EdgeChecks::check_meetings() const
{
  const Topology& topology = space_.surface().hierarchy()[0].topology;
  // For each vertex and each row that reaches it: a corner there, and the face whose cell arrays count.
  std::map<Index, std::map<Index, std::pair<Index, Index>>> ends;
  for (Index row = 0; row < size_of(held_) && held_.size() > 1; ++row)
    for (const auto& [edge, data_face] : held_[row].fixed.edges)
      for (const Index corner : {edge, topology.next(edge)})
        ends[topology.vertex[corner]][row] = {corner, data_face == no_index ? topology.face_of(edge) : data_face};

  const auto value_and_position = [&](Index row, std::pair<Index, Index> end) {
    const Index face = topology.face_of(end.first);
    PointSet point{{Place{face}.child(end.first - topology.first_corner(face))}};
    const Expression value = read_on(space_.surface(), held_[row].fixed.value.value, {end.second}, point.values);
    const auto [x, y, z] = position();
    Vector found = integrate(space_, {value, x, y, z}, integration_, context_, point).values.row(0);
    distribution_.sum(found.data(), 4);
    return found;
  };
  for (const auto& [vertex, rows] : ends)
    for (auto second = std::next(rows.begin()); second != rows.end(); ++second) {
      const auto first = rows.begin();
      if (const auto one = held_[first->first].value.value.constant();
          one && one == held_[second->first].value.value.constant())
        continue;
      const Vector one = value_and_position(first->first, first->second),
                   other = value_and_position(second->first, second->second);
      if (!(std::abs(one[0] - other[0]) > difference_that_matters * span()))
        continue;
      const Vector place =
          one.tail(3).unaryExpr([&](double at) { return std::abs(at) < 1e-12 * one.tail(3).norm() ? 0 : at; });
      context_.warn(text(held_[first->first].fixed.name, " and ", held_[second->first].fixed.name, " meet at (",
                         place[0], ", ", place[1], ", ", place[2], ") with the values ", one[0], " and ", other[0],
                         ". The flux between them is infinite, so it grows with Levels, and the solution overshoots "
                         "there. Let the values agree, or leave a free stretch between them."));
      return true;
    }
  return false;
}

void EdgeChecks::check_values() const
{
  const auto worst = std::max_element(gaps_.begin(), gaps_.end());
  if (!check_meetings() && worst != gaps_.end() && *worst > gap_that_matters * span())
    context_.warn(text(held_[worst - gaps_.begin()].fixed.name, " misses its value by up to ", *worst, ", which is ",
                       std::lround(100 * *worst / span()),
                       "% of the solution's range. Raise Levels, and PenaltyFactor if it is small. If the value "
                       "jumps, the flux there is infinite."));
}

void EdgeChecks::check_layers(const Expression& k, const Expression& mass, std::vector<Index> others) const
{
  for (const HeldValue& row : held_)
    for (const auto& [edge, data_face] : row.fixed.edges)
      others.push_back(edge);
  if (mass.constant().value_or(1) <= 0 || others.empty())
    return;
  // In element widths.
  const Expression thickness = apply(Operation::sqrt, edge_stiffness(k, 0) / edge_stiffness(0, mass));
  const Expression is_thin = apply(Operation::less, thickness, thinnest_layer);
  const Expression step = apply(Operation::abs, dot(grad(u_), conormal())) / inverse_width();
  const std::vector<Range> ranges =
      ranges_on({std::move(others)}, {u_, select(is_thin, step, 0), select(is_thin, thickness, 1)});
  if (ranges[1].most >
      steepest_step * std::max(span(), std::max(ranges[0].most - range_.least, range_.most - ranges[0].least)))
    context_.warn(text("The solution has a layer along an edge that the elements cannot follow, so it oscillates there "
                       "and the flux is off. Raise Levels by ",
                       std::ceil(std::log2(thinnest_layer / std::max(ranges[2].least, 1e-30))), " to follow it."));
}

} // namespace subdiv
