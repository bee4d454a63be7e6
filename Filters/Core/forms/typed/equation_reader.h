#pragma once

#include "expression/dialect.h"
#include "forms/typed/balance_law.h"
#include "forms/typed/proofreading.h"

namespace subdiv {

/// What equations can name besides their unknowns.
struct Vocabulary
{
  Scope scope;
  /// The variable of the first cell array.
  int first_face_variable = variable::first_array;
  /// The values of mesh_constant_names(), or nothing for text that is only checked.
  std::vector<double> constants = {};
};

std::string trimmed_name(const std::string& typed);
/// Throws ParseError unless `names[row]` can name an unknown, and no earlier one has that name.
void check_unknown_name(const std::vector<std::string>& names, int row, const std::string& label);

/// Turns typed equations into balance laws in trial() and rate_of(). Each call of random() becomes a given().
///
/// A divergence inside another one, as in lap(lap(u)), becomes a hidden unknown with a law of its own. So only first
/// derivatives are needed, and creases need no special terms.
///
/// Each function throws ParseError, which names the term at fault, and LimitError.
class EquationReader
{
public:
  EquationReader(Vocabulary vocabulary, std::vector<std::string> unknowns);

  /// That of the next unknown. It may use those of the unknowns before it, where no array has their name.
  Expression initial_value(const std::string& source, const std::string& label);
  /// A formula in the unknowns and their first derivatives.
  Expression value(const std::string& source, const std::string& label);
  BalanceLaw equation(const std::string& source, const std::string& label);

  /// That of the unknown in a row of conditions. Throws InputError.
  int field_named(const std::string& typed, const std::string& label) const;

  struct Hidden
  {
    std::string name; ///< as it was typed
    BalanceLaw law;
  };
  /// Their fields follow those of the unknowns.
  const std::vector<Hidden>& hidden() const { return hidden_; }
  int random_fields() const { return random_fields_; }

private:
  /// A call of div or lap. Until the whole equation is read, it is a point_value().
  struct Divergence
  {
    Dialect::Call call;
    BalanceLaw::Flux flux;
  };

  Dialect dialect(const std::string& label, bool has_divergence);
  Dialect::Components apply_operator(const Dialect::Call& call);
  Expression time_derivative(const Dialect::Call& call) const;
  Gradient gradient(const Dialect::Call& call, const Expression& function) const;
  /// The argument of `call`, with a hidden unknown for each divergence in it.
  Dialect::Components without_divergences(const Dialect::Call& call);
  void require_linear(const Expression& residual) const;
  void require_smooth(const Expression& factor, const Divergence& divergence) const;
  [[noreturn]] void refuse(const Dialect::Call& call, const std::string& why) const;

  Vocabulary vocabulary_;
  std::vector<std::string> unknowns_;
  std::vector<Expression> initial_values_;
  std::vector<Hidden> hidden_;
  int random_fields_ = 0;

  // Of the text that is being read.
  std::string label_;
  bool has_divergence_ = false;
  int operators_ = 0;
  std::vector<Divergence> divergences_;
};

/// Whether a formula has a jet of trial() or of rate_of().
bool has_unknowns(const std::vector<Expression>& formulas);

} // namespace subdiv
