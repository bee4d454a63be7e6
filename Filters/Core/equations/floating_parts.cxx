#include "equations/floating_parts.h"

#include "forms/integrate.h"

namespace subdiv {
namespace {

struct PartSums
{
  double area = 0, absorption = 0, absorption_size = 0, load = 0, load_size = 0;
  /// The diagonal entry of the DOF of the largest area, and that DOF if this process holds it.
  double stiffness = 0;
  Index largest = no_index;
};

/// Adds up the sums of all processes. The last one that has some of a part keeps its largest DOF.
void combine(std::vector<PartSums>& sums, const RunMatrix& matrix, const Subdomain& subdomain)
{
  Vector holders(sums.size());
  for (Index part = 0; part < size_of(sums); ++part)
    holders[part] = sums[part].largest == no_index ? -1 : subdomain.rank();
  subdomain.maximise(holders.data(), size_of(holders));
  for (Index part = 0; part < size_of(sums); ++part) {
    if (holders[part] == subdomain.rank())
      sums[part].stiffness = matrix.diagonal(sums[part].largest);
    else
      sums[part].largest = no_index;
  }
  Vector values(sums.size());
  for (double PartSums::*member : {&PartSums::area, &PartSums::absorption, &PartSums::absorption_size, &PartSums::load,
                                   &PartSums::load_size, &PartSums::stiffness}) {
    std::transform(sums.begin(), sums.end(), values.begin(), std::mem_fn(member));
    subdomain.sum(values.data(), size_of(values));
    for (Index part = 0; part < size_of(sums); ++part)
      sums[part].*member = values[part];
  }
}

} // namespace

FloatingParts::FloatingParts(const Model& model, const Space& space, Equations& equations, Context& context)
    : model_(model), space_(space), parts_(model.held.size())
{
  if (equations.areas.size() == 0)
    return;
  // Nothing else needs them, and the solver needs the memory.
  const Vector areas = std::move(equations.areas), absorption = equations.leakage();
  part_of_dof_ = model.parts_of_dofs(space);

  std::vector<PartSums> sums(parts_.size());
  for (Index dof = 0; dof < space.dof_count(); ++dof) {
    PartSums& sum = sums[part_of_dof_[dof]];
    sum.area += areas[dof];
    sum.absorption += absorption[dof];
    sum.absorption_size += std::abs(absorption[dof]);
    sum.load += equations.load[dof];
    sum.load_size += std::abs(equations.load[dof]);
    if (sum.largest == no_index || areas[dof] > areas[sum.largest])
      sum.largest = dof;
  }
  combine(sums, equations.matrix.blocks[0].interior, *model.subdomain);

  Index zero_means = 0, unbalanced = 0;
  const PartSums* worst = nullptr;
  for (std::size_t index = 0; index < parts_.size(); ++index) {
    const PartSums& sum = sums[index];
    // Below this, the rounding of the stiffness would decide the constant.
    if (model.held[index] || sum.absorption_size > 1e-7 * std::abs(sum.stiffness))
      continue;
    const bool absorbs = std::abs(sum.absorption) > 1e-9 * sum.absorption_size;
    parts_[index] = {true, absorbs, sum.area};
    zero_means += absorbs ? 0 : 1;
    // Quadrature alone leaves a smaller imbalance, even on a coarse mesh.
    if (!absorbs && !model.manufactured && std::abs(sum.load) > 1e-4 * sum.load_size) {
      ++unbalanced;
      worst = worst == nullptr || std::abs(sum.load) > std::abs(worst->load) ? &sum : worst;
    }
  }
  if (std::none_of(parts_.begin(), parts_.end(), std::mem_fn(&Part::floats))) {
    part_of_dof_ = std::vector<Index>();
    return;
  }
  null_space_ = {size_of(parts_), part_of_dof_, Vector::Ones(space.dof_count()), areas};
  for (const Part& part : parts_)
    null_space_.nearly_null.push_back(part.absorbs ? 1 : 0);
  for (Index dof = 0; dof < space.dof_count(); ++dof) {
    if (!parts_[part_of_dof_[dof]].floats)
      null_space_.part_of[dof] = no_index;
    else if (parts_[part_of_dof_[dof]].absorbs)
      null_space_.weights(dof) = absorption[dof];
  }
  if (zero_means > 0)
    context.note(text("Gave ", counted(zero_means, "part"), " with no fixed value ",
                      model.exact ? "the exact solution's mean." : "the solution of zero mean."));
  if (worst != nullptr)
    context.warn(text("The source does not balance on ", counted(unbalanced, "part"), " with no fixed value: the ",
                      unbalanced > 1 ? "largest " : "", "imbalance is ", worst->load, ", so ",
                      worst->load / worst->area,
                      " was taken off the source there. Fix a value, or add a Reaction, to keep the source as it is."));
}

void FloatingParts::set_means(Vector& solution, const Integration& integration, Context& context) const
{
  if (part_of_dof_.empty() || !model_.exact)
    return;
  std::vector<double> shifts(parts_.size());
  const Matrix integrals =
      integrate(space_, {model_.exact->value},
                {integration.quadrature, {*model_.exact}, {nullptr, integration.bindings.time}}, context)
          .values;
  for (Index element = 0; element < space_.element_count(); ++element)
    if (const Index index = model_.part_of_face[space_.control_face(element)];
        parts_[index].floats && !parts_[index].absorbs)
      shifts[index] += integrals(element, 0) / parts_[index].area;
  model_.subdomain->sum(shifts.data(), size_of(shifts));
  for (Index dof = 0; dof < solution.size(); ++dof)
    solution[dof] += shifts[part_of_dof_[dof]];
}

NullSpace free_constants(const Model& model, const Space& space)
{
  if (!model.has_free_part())
    return {};
  NullSpace constants{model.part_count(), model.parts_of_dofs(space), Vector::Ones(space.dof_count())};
  for (Index& part : constants.part_of)
    part = model.held[part] ? no_index : part;
  return constants;
}

} // namespace subdiv
