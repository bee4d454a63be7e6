#include "expression/value_list.h"

#include "expression/node.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace subdiv {

ValueList::ValueList(const std::vector<Expression>& expressions)
{
  const NodeOrder order(expressions);
  std::vector<int> value_of;
  for (const Expression::Node::Pointer& node : order.nodes()) {
    std::array<int, 3> operands{node->index, node->index, node->index};
    for (std::size_t i = 0; i < operands.size(); ++i)
      operands[i] = node->operands[i] ? value_of[order.position(node->operands[i])] : operands[0];
    value_of.push_back(lower({node->operation, operands, node->value}));
  }
  for (const Expression& expression : expressions)
    results.push_back(value_of[order.position(expression.node())]);
  fuse_products();
}

int ValueList::intern(Value value)
{
  auto& [a, b, c] = value.operands;
  if (value.operation == Operation::add || value.operation == Operation::multiply)
    value.operands = {std::min(a, b), std::max(a, b), std::min(a, b)};
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value.constant, sizeof bits);
  const auto [entry, is_new] = known_.try_emplace({value.operation, a, b, c, bits}, static_cast<int>(values.size()));
  if (is_new)
    values.push_back(value);
  return entry->second;
}

int ValueList::lower(const Value& value)
{
  if (value.operation == Operation::power)
    return power(value.operands[0], value.operands[1]);
  if (value.operation != Operation::sin && value.operation != Operation::cos)
    return intern(value);
  const int sine = intern({Operation::sin, value.operands}), cosine = intern({Operation::cos, value.operands});
  return value.operation == Operation::sin ? sine : cosine;
}

/// Small whole and half exponents need only products and a square root.
int ValueList::power(int base, int exponent)
{
  const double halves = 2 * values[exponent].constant;
  if (values[exponent].operation != Operation::constant || halves != std::round(halves) || std::abs(halves) > 64)
    return binary(Operation::power, base, exponent);
  const int count = std::abs(static_cast<int>(halves));
  int product = count % 2 == 1 ? binary(Operation::sqrt, base, base) : -1;
  for (int rest = count / 2; rest > 0; rest /= 2) {
    if (rest % 2 == 1)
      product = product < 0 ? base : binary(Operation::multiply, product, base);
    if (rest > 1)
      base = binary(Operation::multiply, base, base);
  }
  return halves > 0 ? product : binary(Operation::divide, intern({Operation::constant, {}, 1}), product);
}

/// A product with one reader is computed inside that reader, which saves a pass through memory.
void ValueList::fuse_products()
{
  std::vector<int> reads(values.size());
  for (const int result : results)
    ++reads[result];
  for (const Value& value : values)
    if (const auto& [a, b, c] = value.operands; value.is_computed()) {
      ++reads[a];
      ++reads[b];
      reads[c] += c == a ? 0 : 1;
    }
  const auto is_private_product = [&](int position) {
    return values[position].operation == Operation::multiply && reads[position] == 1;
  };
  for (Value& value : values) {
    const auto [a, b, unused] = value.operands;
    if (value.operation != Operation::add && value.operation != Operation::subtract &&
        value.operation != Operation::multiply)
      continue;
    if (!is_private_product(a) && !is_private_product(b))
      continue;
    const int product = is_private_product(b) ? b : a;
    if (value.operation == Operation::subtract)
      value.operation = product == a ? Operation::multiply_subtract : Operation::subtract_product;
    else
      value.operation = value.operation == Operation::add ? Operation::multiply_add : Operation::multiply_twice;
    value.operands = {values[product].operands[0], values[product].operands[1], product == a ? b : a};
  }
}

} // namespace subdiv
