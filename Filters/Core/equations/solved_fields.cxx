#include "equations/solved_fields.h"

#include "equations/model.h"

namespace subdiv {

SolvedField solved_field(const Solution& solution, const std::string& name)
{
  const Model& model = *solution.model;
  SolvedField solved{{solution.space, solution.coefficients}, {{name}}, solution.levels, solution.time};
  solved.distribution = model.subdomain;
  for (Index row = model.first_region; row < size_of(model.dirichlet); ++row)
    solved.regions.push_back({{}, {model.dirichlet[row].value.value}, model.dirichlet[row].value.label});
  for (Index face = 0; face < size_of(model.domain); ++face)
    if (!model.domain[face])
      solved.regions[model.picks.faces[face].row].faces.push_back(face);
  return solved;
}

SolvedField solved_field(const Modes& modes)
{
  SolvedField solved{{modes.space, modes.pairs.vectors}, {}, modes.levels};
  for (int mode = 0; mode < solved.field.components(); ++mode)
    solved.parts.push_back({text("Mode", mode)});
  return solved;
}

} // namespace subdiv
