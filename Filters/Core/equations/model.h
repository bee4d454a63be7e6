#pragma once

#include "equations/conditions.h"
#include "equations/subdomain.h"
#include "forms/integration.h"

namespace subdiv {

/// A problem on a mesh, parsed and checked, and not yet tied to any space.
class Model
{
public:
  /// A value that is held along some edges of the control mesh.
  struct Dirichlet
  {
    Requirement value;
    /// Corners of faces in the domain, and for the border of a region, the region's face there.
    std::vector<std::pair<Index, Index>> edges = {};
  };
  /// k du/dn = inflow + transfer (ambient - u), along some boundary edges.
  struct Natural
  {
    Requirement inflow, transfer, ambient;
    std::vector<Index> edges = {};
  };

  /// Throws InputError.
  Model(const ControlMesh& control_mesh, const Problem& problem, Context& context);

  /// Parses an expression that is evaluated all over the surface. Throws InputError.
  Requirement coefficient(const std::string& formula, const std::string& label,
                          Requirement::Sign sign = Requirement::Sign::any) const;

  ControlMesh mesh;
  Topology topology;
  Picks picks;
  Requirement source, diffusivity, reaction;
  std::optional<Requirement> exact;
  /// Whether the source and the boundary values come from `exact`.
  bool manufactured = false;
  CurvatureMethod curvature_method;
  /// The rows of boundaries, then those of regions.
  std::vector<Dirichlet> dirichlet;
  Index first_region = 0;
  std::vector<Natural> natural;

  /// Marks the faces outside all Dirichlet regions. Empty if there is no region.
  std::vector<char> domain;
  /// The connected part of the domain that each face is in.
  std::vector<Index> part_of_face;
  /// Whether a Dirichlet condition holds each part.
  std::vector<char> held;

  std::shared_ptr<const Subdomain> subdomain = std::make_shared<Subdomain>();

private:
  void read_conditions(const Problem& problem);
  void assign_edges();
  void find_parts();

  Scope scope_;
  Index first_neumann_ = 0;
};

} // namespace subdiv
