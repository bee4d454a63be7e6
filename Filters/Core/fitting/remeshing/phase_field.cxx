#include "fitting/remeshing/phase_field.h"

#include "algebra/cholesky.h"
#include "base/disjoint_sets.h"

namespace subdiv::remeshing {

void PhaseField::link(Index from, Index to, double shift, bool mirrored, double weight)
{
  const double cosine = std::cos(shift), sine = std::sin(shift), sign = mirrored ? -1 : 1;
  Eigen::Matrix2d turn;
  turn << cosine, -sine, sign * sine, sign * cosine;
  links_.push_back(from < to ? Link{from, to, weight, turn} : Link{to, from, weight, turn.transpose()});
}

void PhaseField::pull(Index unknown, double angle, double weight)
{
  pulls_[unknown] += weight * Eigen::Vector2d(std::cos(angle), std::sin(angle));
}

std::vector<double> PhaseField::solve(int steps, Context& context) const
{
  const Index count = size_of(masses_);
  if (count == 0)
    return {};
  std::vector<double> diagonal = masses_;
  std::vector<std::vector<const Link*>> links_to(count);
  DisjointSets parts(count);
  for (const Link& link : links_) {
    diagonal[link.from] += link.weight;
    diagonal[link.to] += link.weight;
    links_to[link.to].push_back(&link);
    parts.join(link.from, link.to);
  }
  SparseRows lower;
  for (Index unknown = 0; unknown < count; ++unknown)
    for (int row = 0; row < 2; ++row) {
      for (const Link* link : links_to[unknown])
        for (int column = 0; column < 2; ++column)
          lower.add(2 * link->from + column, -link->weight * link->turn(row, column));
      // The zero gives both rows one pattern, which the ordering makes use of.
      if (row == 1)
        lower.add_new(2 * unknown, 0);
      lower.add_new(2 * unknown + row, diagonal[unknown] + pulls_[unknown].norm());
      lower.end_row();
    }
  const Cholesky factor(lower, context);

  // The first step spreads the pulls. A part with none starts from one of its unknowns.
  Vector field = Vector::Zero(2 * count);
  for (Index unknown = 0; unknown < count; ++unknown)
    field[2 * unknown] = parts.find(unknown) == unknown ? 1 : 0;
  for (Index unknown = 0; unknown < count; ++unknown)
    if (pulls_[unknown].norm() > 0)
      field[2 * parts.find(unknown)] = 0;
  for (int step = 0; step < steps; ++step) {
    context.poll();
    for (Index unknown = 0; unknown < count; ++unknown)
      field.segment<2>(2 * unknown) = masses_[unknown] * field.segment<2>(2 * unknown).normalized() + pulls_[unknown];
    factor.solve(field);
  }
  std::vector<double> angles(count);
  for (Index unknown = 0; unknown < count; ++unknown)
    angles[unknown] = std::atan2(field[2 * unknown + 1], field[2 * unknown]);
  return angles;
}

} // namespace subdiv::remeshing
