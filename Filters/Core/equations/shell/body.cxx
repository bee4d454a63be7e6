#include "equations/shell/body.h"

#include "algebra/spectrum.h"
#include "base/memory.h"
#include "equations/shell/element_shapes.h"
#include "equations/shell/rigid_motions.h"
#include "forms/jumps.h"
#include "space/spaces.h"
#include "space/sparsity.h"

namespace subdiv::shell {
namespace {

/// The peak of a solve with half a million unknowns, most of it the factor. It grows like the logarithm of their
/// number.
constexpr double bytes_per_element = 44000;

/// Loads, area and mass are cheap, and users check the reactions against them, so they get a finer rule.
Quadrature finer(Quadrature quadrature)
{
  quadrature.fewest_points = 5;
  quadrature.depth = std::max(quadrature.depth, Quadrature().depth);
  return quadrature;
}

VectorExpression test_vector()
{
  return {test(0), test(1), test(2)};
}

} // namespace

Body::Body(std::shared_ptr<const Structure> structure, const ShellOptions& options, Context& context)
    : structure_(std::move(structure)), options_(options)
{
  make_space(context);
  pattern_ = sparsity_of(*space_, context);
  const Wall& wall = structure_->wall;
  const Quadrature quadrature = integration().quadrature;
  const Eigen::RowVectorXd totals =
      integrate(*space_, {1, wall.mass_per_area(), wall.bending_stiffness(), wall.stretching_stiffness()},
                {finer(quadrature), structure_->requirements}, context)
          .values.colwise()
          .sum();
  area_ = totals[0];
  mass_ = totals[1];
  bending_eigenvalue_ = 10 * totals[2] / mass_ / std::pow(structure_->mesh.size(), 4);
  stretching_eigenvalue_ = 10 * totals[3] / mass_ / std::pow(structure_->mesh.size(), 2);
  shapes_ = element_shapes(*space_, wall.thickness, quadrature, context);
  if (!std::isnormal(bending_eigenvalue_) || !std::isnormal(stretching_eigenvalue_))
    throw InputError("The wall's stiffness or mass is too large or too small to compute with. Choose other units.");
  add_springs(context);
}

void Body::make_space(Context& context)
{
  const ControlMesh& mesh = structure_->mesh;
  require_levels_fit(
      "Levels", options_.levels, "elements", [&](int levels) { return faces_after(mesh.faces, levels); },
      bytes_per_element);
  const SpaceOptions options{options_.levels, options_.refinement, BoundaryBasis::complete, {}, structure_->cuts};
  auto surface = std::make_shared<const Surface>(mesh, hierarchy_for(mesh, structure_->topology, options, context),
                                                 options.boundary_basis, context);
  space_ = std::make_shared<const Space>(SplineBasis(std::move(surface), {}, 0, context), context, structure_->cuts);
}

Integration Body::integration() const
{
  Integration integration{{Quadrature::automatic, options_.quadrature_depth}};
  integration.bindings.element_values = &shapes_;
  return integration;
}

Assembler Body::assembler(const Form& form) const
{
  return {*space_, form, integration().quadrature, {}, 3, pattern_};
}

Matrix Body::integrals(const Integrator& integrator, const Vector& displacement, Context& context) const
{
  const Matrix functions = by_dof(displacement);
  return integrator(*space_, integration().quadrature, {&functions, 0, {}, nullptr, &shapes_}, context).values;
}

Form Body::edge_energy(Theory theory) const
{
  Wall wall = structure_->wall;
  for (Expression* formula : {&wall.youngs_modulus, &wall.thickness})
    *formula = from_inside(*formula, space_->surface());
  const Energy energy(wall, theory, false);
  const double factor = std::sqrt(options_.penalty_factor);
  Form form;
  if (!structure_->hinges.corners.empty())
    form = form + over(structure_->hinges, energy.hinge(factor));
  if (!structure_->seams.corners.empty())
    form = form + over(structure_->seams, energy.seam(factor));

  Edges clamped;
  for (const Support& support : structure_->supports)
    if (support.is_symmetry) {
      const Eigen::Vector3d& mirror = support.directions[0];
      form = form + over(Edges{support.edges}, energy.clamp(factor, {mirror[0], mirror[1], mirror[2]}));
    } else if (support.holds_rotation) {
      clamped.corners.insert(clamped.corners.end(), support.edges.begin(), support.edges.end());
    }
  return clamped.corners.empty() ? form : form + over(clamped, energy.clamp(factor, conormal()));
}

BlockMatrix Body::stiffness(Context& context) const
{
  const Energy linear = energy(Theory::linear);
  const Form form = variation(over(faces, linear.density()) + edge_energy(Theory::linear)) +
                    squares_over_elements(linear.membrane().moments);
  BlockMatrix matrix = assembler(form).system(integration().bindings, context).matrix;
  matrix.add(spring_matrix_);
  return matrix;
}

BlockMatrix Body::mass(Context& context) const
{
  const Form form = over(faces, structure_->wall.mass_per_area() * (trial() * test()));
  BlockMatrix matrix{3, space_->dof_count(), std::vector<Operator>(9)};
  Integration definite = integration();
  definite.quadrature.fewest_points = 4;
  matrix.block(0, 0) = std::move(assemble(*space_, form, definite, context, pattern_).scalar());
  matrix.block(2, 2) = matrix.block(1, 1) = matrix.block(0, 0);
  return matrix;
}

Vector Body::load(Context& context) const
{
  const VectorExpression v = test_vector();
  Form work = over(faces, dot(structure_->surface_force + structure_->weight + structure_->pressure * normal(), v));
  for (const auto& [edges, force, requirements] : structure_->edge_loads) {
    VectorExpression inside = force;
    for (Expression& component : inside)
      component = from_inside(component, space_->surface());
    work = work + over(edges, dot(inside, v), requirements);
  }
  work = work + over(structure_->point_loads, dot({point_value(0), point_value(1), point_value(2)}, v));
  return -Assembler(*space_, work, finer(integration().quadrature), {}, 3).loads({}, context).load();
}

std::vector<Index> Body::dofs_of(const Support& support, Context& context) const
{
  Vector reach = Vector::Zero(space_->dof_count());
  if (!support.edges.empty())
    reach = Assembler(*space_, over(Edges{support.edges}, -test())).loads({}, context).load();
  for (Index element = 0; !support.faces.empty() && element < space_->element_count(); ++element)
    if (std::binary_search(support.faces.begin(), support.faces.end(), space_->control_face(element)))
      for (const Index dof : space_->dofs(element))
        reach[dof] = 1;
  std::vector<Index> dofs;
  const double rounding = 1e-12 * reach.maxCoeff();
  for (Index dof = 0; dof < reach.size(); ++dof)
    if (reach[dof] > rounding)
      dofs.push_back(dof);
  return dofs;
}

// A support holds each DOF whose function is not 0 on it.
void Body::add_springs(Context& context)
{
  if (structure_->supports.empty())
    return;
  const Wall& wall = structure_->wall;
  const Expression per_area = inverse_size() * inverse_size();
  const Form form =
      over(faces, -(wall.stretching_stiffness() + wall.bending_stiffness() * per_area) * per_area * test());
  const Vector scales =
      Assembler(*space_, form, integration().quadrature).loads(integration().bindings, context).load();
  const Index count = space_->dof_count();
  std::vector<Entries::Entry> entries;
  for (const Support& support : structure_->supports)
    for (const Index dof : dofs_of(support, context))
      for (const Eigen::Vector3d& direction : support.directions) {
        // Rounding in a slanting spring acts across it, so that cannot be as stiff.
        const double factor = direction.maxCoeff() == 1 ? options_.penalty_factor : std::sqrt(options_.penalty_factor);
        springs_.push_back({dof, support.row, direction, factor * scales[dof]});
        for (int entry = 0; entry < 9; ++entry)
          if (const double share = direction[entry / 3] * direction[entry % 3]; share != 0)
            entries.push_back({entry / 3 * count + dof, entry % 3 * count + dof, share * springs_.back().stiffness});
      }
  spring_matrix_ = Entries(std::move(entries));
}

Points Body::reactions(const Vector& displacement) const
{
  const Matrix moves = by_dof(displacement);
  Points forces = Points::Zero(structure_->support_rows, 3);
  for (const auto& [dof, row, direction, stiffness] : springs_)
    forces.row(row) -= stiffness * moves.row(dof).dot(direction) * direction;
  return forces;
}

NullSpace Body::free_motions(Context& context, const BlockMatrix* known_mass) const
{
  RigidMotions motions(*space_, structure_->part_of_face, structure_->part_count);
  for (const Spring& spring : springs_)
    motions.hold(spring.dof, spring.direction);
  for (const Support& support : structure_->supports)
    for (const Index edge : support.edges)
      if (support.holds_rotation)
        motions.hold_rotation(structure_->part_of_face[structure_->topology.face_of(edge)],
                              chord_of(structure_->mesh, structure_->topology, edge).normalized());
  NullSpace free = motions.free();
  if (free.parts > 0)
    free.weights =
        known_mass ? products(*known_mass, free.basis, context) : products(mass(context), free.basis, context);
  return free;
}

} // namespace subdiv::shell
