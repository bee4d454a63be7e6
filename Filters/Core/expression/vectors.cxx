#include "expression/vectors.h"

#include "expression/functions.h"
#include "expression/node.h"

namespace subdiv {
namespace {

using Components = Dialect::Components;

/// ParaView keeps a symmetric matrix as XX, YY, ZZ, XY, YZ, XZ.
Components unpacked(const Components& a)
{
  return a.size() == 6 ? Components{a[0], a[3], a[5], a[3], a[1], a[4], a[5], a[4], a[2]} : a;
}

/// Sums over the last index of `left` and the first of `right`.
Components contracted(const Components& left, const Components& right)
{
  if ((left.size() != 3 && left.size() != 9) || (right.size() != 3 && right.size() != 9))
    return {};
  const std::size_t rows = left.size() / 3, columns = right.size() / 3;
  Components product(rows * columns);
  for (std::size_t entry = 0; entry < product.size(); ++entry)
    for (std::size_t inner = 0; inner < 3; ++inner)
      product[entry] = product[entry] + left[entry / columns * 3 + inner] * right[inner * columns + entry % columns];
  return product;
}

} // namespace

Components combine(Operation operation, const Components& left, const Components& right)
{
  const bool is_sum = operation == Operation::add || operation == Operation::subtract;
  const bool scales_right = operation == Operation::multiply && left.size() == 1;
  if (is_sum ? left.size() != right.size() : right.size() != 1 && !scales_right)
    return {};
  Components result;
  for (std::size_t index = 0; index < std::max(left.size(), right.size()); ++index)
    result.push_back(apply(operation, left[index % left.size()], right[index % right.size()]));
  return result;
}

Components call_on_vectors(const std::string& function, const std::vector<Components>& arguments)
{
  if (function == "mag")
    return arguments.size() == 1 ? Components{find_function("mag")->call(arguments[0])} : Components{};
  if (arguments.size() != 2)
    return {};
  const Components &a = arguments[0], &b = arguments[1];
  if (function == "dot")
    return contracted(unpacked(a), unpacked(b));
  if (a.size() != 3 || b.size() != 3)
    return {};
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

std::string shape_name(const Components& value)
{
  if (value.size() == 1 || value.size() == 3)
    return value.size() == 1 ? "a number" : "a vector";
  return value.size() == 6 || value.size() == 9 ? "a matrix" : text("an array of ", value.size(), " components");
}

} // namespace subdiv
