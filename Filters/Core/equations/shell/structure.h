#pragma once

#include "equations/shell/energy.h"
#include "equations/shell/supports.h"

namespace subdiv::shell {

/// A ShellProblem on a control mesh, parsed and picked. It is the same on all levels.
struct Structure
{
  struct EdgeLoad
  {
    Edges edges;
    VectorExpression force;
    std::vector<Requirement> requirements;
  };

  /// Throws InputError.
  Structure(ControlMesh control_mesh, const ShellProblem& problem, Context& context);

  bool has_loads() const;
  /// Whether the work of the pressure is sure not to depend on the path, so that the tangent is symmetric.
  bool is_conservative() const;

  ControlMesh mesh;
  Topology topology;
  Wall wall;
  Expression pressure;
  /// Per area.
  VectorExpression surface_force, weight;
  /// Of the wall and of the loads on faces.
  std::vector<Requirement> requirements;
  std::vector<EdgeLoad> edge_loads;
  /// Their values are the forces.
  PointSet point_loads;
  Points point_load_positions;

  std::vector<Support> supports;
  Index support_rows;

  /// Faces that share an edge are in one part. A shared vertex alone carries nothing.
  std::vector<Index> part_of_face;
  Index part_count = 0;
  /// Marks the corners along whose edges each side gets its own functions: where the wall changes or a support ends,
  /// since the curvature jumps there, and where parts touch.
  std::vector<char> cuts;
  /// The pairs of faces whose angle is held, at creases, fins and cuts; and those that are held together, at cuts.
  InteriorEdges hinges, seams;

private:
  Expression coefficient(const std::string& formula, const std::string& label, std::vector<Requirement>& checked,
                         Requirement::Sign sign = Requirement::Sign::any) const;
  void read_wall(const ShellProblem& problem, Context& context);
  void read_loads(const ShellProblem& problem, Picker& picker);
  void read_point_loads(const ShellProblem& problem, Context& context);
  void find_parts(Context& context);
  void find_joints(Context& context);
};

} // namespace subdiv::shell
