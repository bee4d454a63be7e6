#include "expression/evaluate_at.h"

#include "expression/program.h"

namespace subdiv {

Vector evaluate_at(const Expression& expression, Index count, const std::function<double(int, Index)>& value_of)
{
  constexpr Index batch = 32 * Program::padding;
  const std::vector<int> used = expression.variables();
  Matrix arrays = Matrix::Zero(size_of(used) + 1, batch);
  std::vector<const double*> inputs(used.empty() ? 0 : used.back() + 1);
  for (Index row = 0; row < size_of(used); ++row)
    inputs[used[row]] = &arrays(row, 0);
  double* output = &arrays(size_of(used), 0);

  Program program({expression});
  Vector values(count);
  for (Index first = 0; first < count; first += batch) {
    const Index length = std::min(batch, count - first);
    for (Index row = 0; row < size_of(used); ++row)
      for (Index point = 0; point < length; ++point)
        arrays(row, point) = value_of(used[row], first + point);
    program.evaluate(inputs.data(), length, &output);
    values.segment(first, length) = Vector::Map(output, length);
  }
  return values;
}

} // namespace subdiv
