#include "targets.h"

#include "forms/typed/equation_reader.h"

int fuzz_equations_accepted = 0;

namespace subdiv::fuzz {

void try_equation(const std::string& bytes)
try {
  EquationReader reader({{{{"wind", 3}, {"K", 9}, {"Region", 1}}}, variable::first_array + 12}, {"u", "v"});
  const BalanceLaw law = reader.equation(bytes, "Fuzz");
  const int fields = 2 + size_of(reader.hidden());
  require(has_unknowns({law.weak_form(0)}), "an equation has an unknown");
  law.orientation(0, 2, fields);
  law.peclet_number(0, fields);
  ++fuzz_equations_accepted;
} catch (const ParseError& error) {
  require(error.column >= 1 && error.column <= size_of(bytes) + 1, "the column is in the text");
} catch (const LimitError& error) {
  require(error.what()[0] != '\0', "a refusal has a message");
}

} // namespace subdiv::fuzz
