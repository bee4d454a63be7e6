#include "expression/switches.h"

#include "expression/node.h"

#include <map>

namespace subdiv {
namespace {

/// An equality or a condition changes only where its operands switch, and at single points.
/// The branch cut of atan2 is left alone: it ends at a singularity, toward which a rule would crowd its points.
std::optional<Switch> switch_at(const Expression::Node& node)
{
  const Expression a(node.operands[0]), b(node.operands[1]);
  switch (node.operation) {
  case Operation::less:
  case Operation::less_equal:
  case Operation::minimum:
  case Operation::maximum:
    return Switch{apply(Operation::subtract, a, b)};
  case Operation::abs:
  case Operation::sign:
    return Switch{a};
  case Operation::floor:
  case Operation::ceil:
  case Operation::trunc:
    return Switch{a, true};
  case Operation::round:
    return Switch{a + 0.5, true};
  case Operation::modulo:
    return Switch{apply(Operation::divide, a, b), true};
  default:
    return std::nullopt;
  }
}

} // namespace

Switches::Switches(const std::vector<Expression>& expressions, const std::function<Role(int)>& role_of)
{
  struct Traits
  {
    bool unknown = false, varies = false, switches = false;
  };
  const NodeOrder order(expressions);
  std::vector<Traits> traits;
  std::vector<Switch> found;
  // The roots are the largest known parts that switch. The rest of a weak form can be far larger.
  std::vector<Expression> sites, roots;
  const auto add_root = [&](const Expression::Node::Pointer& node) {
    if (const Traits& own = traits[order.position(node)]; own.switches && !own.unknown)
      roots.emplace_back(node);
  };
  for (const Expression::Node::Pointer& node : order.nodes()) {
    Traits own;
    if (node->operation == Operation::variable)
      own = {role_of(node->index) == Role::unknown, role_of(node->index) == Role::varying};
    for (const Expression::Node::Pointer& operand : node->operands)
      if (operand) {
        const Traits& below = traits[order.position(operand)];
        own = {own.unknown || below.unknown, own.varies || below.varies, own.switches || below.switches};
      }
    for (const Expression::Node::Pointer& operand : node->operands)
      if (operand && own.unknown)
        add_root(operand);
    if (const std::optional<Switch> here = own.varies && !own.unknown ? switch_at(*node) : std::nullopt) {
      own.switches = true;
      found.push_back(*here);
      sites.emplace_back(node);
    }
    traits.push_back(own);
  }
  for (const Expression& expression : expressions)
    add_root(expression.node());
  const NodeOrder known(roots);
  for (const Expression::Node::Pointer& node : known.nodes())
    if (node->operation == Operation::variable)
      variables_.push_back(node->index);
  std::sort(variables_.begin(), variables_.end());
  variables_.erase(std::unique(variables_.begin(), variables_.end()), variables_.end());

  std::vector<Expression> results;
  results.reserve(2 * found.size() + roots.size());
  for (const Switch& one : found)
    results.push_back(one.level);
  results.insert(results.end(), sites.begin(), sites.end());
  results.insert(results.end(), roots.begin(), roots.end());
  program_ = IntervalProgram(results, variables_);
  const int count = static_cast<int>(found.size());
  for (int root = 2 * count; root < static_cast<int>(results.size()); ++root)
    roots_.push_back(program_.step_of(root));
  std::map<std::pair<int, bool>, int> position_of;
  for (int site = 0; site < count; ++site) {
    const auto [entry, is_new] =
        position_of.try_emplace({program_.step_of(site), found[site].periodic}, static_cast<int>(switches_.size()));
    if (is_new)
      switches_.push_back(found[site]);
    sites_.push_back({program_.step_of(count + site), program_.step_of(site), entry->second});
  }
}

void Switches::mark_operands(int step)
{
  const auto& [operation, from] = program_.steps()[step];
  const Interval a = program_.at_step(from[0]), b = program_.at_step(from[1]);
  std::array<bool, 3> read{true, true, operation == Operation::select};
  if (operation == Operation::select)
    read = {a.contains(0), a.magnitude() > 0, a.contains(0)};
  else if (operation == Operation::minimum)
    read = {a.low <= b.high, b.low <= a.high, false};
  else if (operation == Operation::maximum)
    read = {a.high >= b.low, b.high >= a.low, false};
  for (std::size_t at = 0; at < from.size(); ++at)
    if (read[at])
      mark(from[at]);
}

void Switches::find_open(const Interval* box, std::vector<int>& open)
{
  open.clear();
  program_.run(box);
  const auto is_crossed = [&](const Site& site) {
    return switches_[site.position].is_crossed(program_.at_step(site.level));
  };
  if (std::none_of(sites_.begin(), sites_.end(), is_crossed))
    return;

  matters_.assign(program_.steps().size(), 0);
  for (const int root : roots_)
    mark(root);
  for (int step = static_cast<int>(matters_.size()) - 1; step >= 0; --step)
    if (matters_[step] && program_.steps()[step].operation != Operation::variable &&
        program_.steps()[step].operation != Operation::constant)
      mark_operands(step);
  for (const Site& site : sites_)
    if (matters_[site.step] && is_crossed(site))
      open.push_back(site.position);
  std::sort(open.begin(), open.end());
  open.erase(std::unique(open.begin(), open.end()), open.end());
}

} // namespace subdiv
