#include "Distributed/rank_subdomain.h"

#include "Distributed/borders.h"
#include "Distributed/hypre_system.h"
#include "equations/spaces.h"
#include "mesh/excerpt.h"

namespace subdiv::distributed {
namespace {

/// What a distributed solve needs for each element, at most.
constexpr double bytes_per_element = 2500;

std::vector<int> solvers_of(const Model& model, std::vector<int> ranks)
{
  for (Index face = 0; face < size_of(model.domain); ++face)
    ranks[face] = model.domain[face] ? ranks[face] : no_index;
  return ranks;
}

// Refining one ring of faces more on each level leaves two rings on the next, and two more as its halo. That is what
// it takes to know which extra nodes there are at a vertex in the first ring, and on which faces they live.
// To tell how cuts part a function takes all of its support, and so a second ring.
Hierarchy refined_around(const Topology& control, const std::vector<int>& rank_of_face, int rank, int levels, int rings,
                         Context& context)
{
  Hierarchy hierarchy(control);
  for (int level = 0; level < levels; ++level) {
    std::vector<Index> faces;
    for (Index face = 0; face < hierarchy[level].core_faces; ++face)
      if (rank_of_face[hierarchy.control_face({level, face})] == rank)
        faces.push_back(face);
    for (int count = 0; count < rings; ++count) {
      const std::vector<Index> ring = ring_around(hierarchy[level].topology, faces);
      const auto middle = faces.insert(faces.end(), ring.begin(), ring.end());
      std::inplace_merge(faces.begin(), middle, faces.end());
    }
    hierarchy.refine(faces, context);
  }
  return hierarchy;
}

} // namespace

RankSubdomain::RankSubdomain(const Model& model, const Discretisation& discretisation, Partition partition,
                             std::shared_ptr<const Communicator> communicator, Context& context)
    : model_(model), communicator_(std::move(communicator)), partition_(std::move(partition)),
      solver_of_face_(solvers_of(model, partition_.rank_of_face)), space_(own_space(discretisation, context)),
      level_(std::make_shared<RankLevel>(space_, solver_of_face_, *communicator_))
{
}

std::shared_ptr<const Space> RankSubdomain::own_space(const Discretisation& discretisation, Context& context) const
{
  const auto elements = [&](int levels) { return faces_after(model_.mesh.faces, levels); };
  require_levels_fit("Levels", discretisation.levels, "elements", elements, bytes_per_element, partition_.own.share);
  HypreSystem::require_indices_fit(elements(discretisation.levels));
  // No rank takes its memory before all have looked at what is free.
  communicator_->roll_call();

  std::vector<char> cuts = cut_edges(model_.topology, space_options(model_, discretisation));
  auto surface =
      std::make_shared<const Surface>(model_.mesh,
                                      refined_around(model_.topology, partition_.rank_of_face, communicator_->rank(),
                                                     discretisation.levels, cuts.empty() ? 1 : 2, context),
                                      discretisation.boundary_basis, context);
  std::vector<char> domain(solver_of_face_.size());
  std::transform(solver_of_face_.begin(), solver_of_face_.end(), domain.begin(),
                 [&](int solver) { return solver == communicator_->rank(); });
  return std::make_shared<const Space>(SplineBasis(std::move(surface), std::move(domain), 0, context), context,
                                       std::move(cuts));
}

void RankSubdomain::match_borders(Tessellation& shown, int level) const
{
  const Topology topology = cut_at_creases(model_.topology);
  const auto match = [&](Tessellation& values, Index domain_priority) {
    std::vector<Index> priority;
    priority.reserve(model_.domain.size());
    for (Index face = 0; face < size_of(model_.domain); ++face)
      priority.push_back(model_.domain[face] ? domain_priority : model_.picks.faces[face].row);
    distributed::match_borders(values, level, topology, priority, partition_, *communicator_);
  };
  if (model_.domain.empty())
    return match(shown, 0);
  // A border has the value of its region, or of the later of two, and the gradient of the solution.
  Tessellation by_solution = shown;
  match(by_solution, size_of(model_.dirichlet));
  match(shown, -1);
  for (std::size_t array = 0; array < shown.point_arrays.size(); ++array)
    if (shown.point_arrays[array].name == "Gradient")
      shown.point_arrays[array] = std::move(by_solution.point_arrays[array]);
}

} // namespace subdiv::distributed
