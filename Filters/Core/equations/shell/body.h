#pragma once

#include "algebra/null_space.h"
#include "equations/shell/structure.h"
#include "forms/assemble.h"
#include "forms/integrate.h"

namespace subdiv::shell {

/// A structure on one level: its space, its supports there, and the matrices of small displacements.
/// A vector holds the x components of all DOFs, then those of y and of z.
class Body
{
public:
  /// Throws InputError, and LimitError if a solve would not fit in memory.
  Body(std::shared_ptr<const Structure> structure, const ShellOptions& options, Context& context);

  const Structure& structure() const { return *structure_; }
  const ShellOptions& options() const { return options_; }
  const std::shared_ptr<const Space>& space() const { return space_; }
  Index size() const { return 3 * space_->dof_count(); }
  double area() const { return area_; }
  double total_mass() const { return mass_; }
  /// The squared angular frequencies at which a plate of this size and wall would bend, and stretch, roughly.
  double bending_eigenvalue() const { return bending_eigenvalue_; }
  double stretching_eigenvalue() const { return stretching_eigenvalue_; }

  Energy energy(Theory theory) const { return {structure_->wall, theory, options_.assumed_strain}; }
  /// The springs of the joints and clamps.
  Form edge_energy(Theory theory) const;
  /// With the element values of element_shapes().
  Integration integration() const;
  const Matrix& shapes() const { return shapes_; }
  Assembler assembler(const Form& form) const;
  /// Of formulas at_given() the displacement, a row for each element.
  Matrix integrals(const Integrator& integrator, const Vector& displacement, Context& context) const;

  /// With the supports.
  BlockMatrix stiffness(Context& context) const;
  BlockMatrix mass(Context& context) const;
  Vector load(Context& context) const;

  /// The stiffness of the supports.
  const Entries& springs() const { return spring_matrix_; }
  /// The force of each row of supports on the shell.
  Points reactions(const Vector& displacement) const;
  /// The rigid motions that no support holds, with their momenta as weights. `known_mass` may be null.
  NullSpace free_motions(Context& context, const BlockMatrix* known_mass = nullptr) const;

private:
  struct Spring
  {
    Index dof, row;
    Eigen::Vector3d direction;
    double stiffness;
  };

  void make_space(Context& context);
  void add_springs(Context& context);
  std::vector<Index> dofs_of(const Support& support, Context& context) const;

  std::shared_ptr<const Structure> structure_;
  ShellOptions options_;
  std::shared_ptr<const Space> space_;
  std::shared_ptr<const RunPattern> pattern_;
  Matrix shapes_;
  double area_ = 0, mass_ = 0, bending_eigenvalue_ = 0, stretching_eigenvalue_ = 0;
  std::vector<Spring> springs_;
  Entries spring_matrix_;
};

/// A vector of a Body as Bindings::functions, with a column for each component.
inline Matrix by_dof(const Vector& stacked)
{
  return Eigen::MatrixXd::Map(stacked.data(), stacked.size() / 3, 3);
}

} // namespace subdiv::shell
