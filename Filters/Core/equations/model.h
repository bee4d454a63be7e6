#pragma once

#include "equations/condition_rows.h"
#include "equations/subdomain.h"
#include "forms/jumps.h"

#include <algorithm>

namespace subdiv {

/// The mesh that an equation is solved on.
struct Geometry
{
  /// Throws InputError if it has no faces.
  Geometry(const ControlMesh& control_mesh, Context& context);

  ControlMesh mesh;
  Topology topology;
};

/// A problem on a mesh, parsed and checked, and not yet tied to any space. Its Parts are those of its domain.
class Model : public Geometry, public Coefficients, public ConditionRows, public Parts
{
public:
  /// Throws InputError.
  Model(const ControlMesh& control_mesh, const Problem& problem, Context& context);
  /// Laplace's equation, without conditions.
  Model(const ControlMesh& control_mesh, Context& context);

  /// Parses an expression that is evaluated all over the surface. Throws InputError.
  Requirement coefficient(const std::string& formula, const std::string& label,
                          Requirement::Sign sign = Requirement::Sign::any) const
  {
    return parse_coefficient(mesh, formula, label, sign);
  }
  /// Adds a Dirichlet row on boundary edges. There must be no regions.
  void add_boundary(const Dirichlet& row);
  /// The formulas in the matrix, and those in the load alone.
  std::vector<Expression> matrix_formulas() const;
  std::vector<Expression> load_formulas() const;
  /// Sets `jumps` from the diffusivity at these times. The constructor takes time 0.
  void find_jumps(const std::vector<double>& times, Context& context);
  bool has_held_part() const { return std::find(held.begin(), held.end(), 1) != held.end(); }
  bool has_free_part() const { return std::find(held.begin(), held.end(), 0) != held.end(); }

  /// Whether a Dirichlet condition holds each part.
  std::vector<char> held;
  Jumps jumps;
  std::shared_ptr<const Subdomain> subdomain = std::make_shared<Subdomain>();

private:
  void mark_held(const Dirichlet& row);
};

} // namespace subdiv
