#include "mesh/grading.h"

#include <cmath>

namespace subdiv {
namespace {

/// The subdominant eigenvalue of the subdivision matrix at a smooth vertex.
double shrinkage(double valence)
{
  const double cosine = std::cos(2 * pi / valence);
  return (5 + cosine + std::cos(pi / valence) * std::sqrt(18 + 2 * cosine)) / 16;
}

double slope_for(double valence)
{
  // A margin makes the rings' errors sum like a geometric series.
  constexpr double margin = 0.95;
  return std::min(margin * 2 / 3 * -std::log2(shrinkage(valence)), 0.9);
}

/// At a right-angled corner of a fixed region, a solution goes as r^(2/3), and its H1 error on ring j as 2^(-2j/3).
constexpr double slope_at_corner = 0.3;

/// Whether cuts meet a fan, and do not pass straight through it or end squarely on its sharp edge.
bool cuts_turn(const Fan& fan, const std::vector<char>& cuts)
{
  std::vector<Index> places;
  for (Index place = fan.closed ? 0 : 1; place < size_of(fan.spokes) && !cuts.empty(); ++place)
    if (cuts[fan.spokes[place].edge])
      places.push_back(place);
  if (places.empty())
    return false;
  return fan.closed ? places.size() != 2 || 2 * (places[1] - places[0]) != size_of(fan.spokes)
                    : places.size() != 1 || 2 * places[0] != size_of(fan.spokes);
}

} // namespace

Grading::Grading(const Topology& control, const std::vector<char>& domain, const std::vector<char>& cuts)
{
  const auto matters = [&](Index face) { return domain.empty() || domain[face] != 0; };
  std::vector<Target> at_vertex(control.vertex_count(), {no_index, 0, 1});
  Fan fan;
  for (Index corner = 0; corner < control.corner_count(); ++corner) {
    if (!matters(control.face_of(corner)))
      continue;
    const Index vertex = control.vertex[corner];
    control.find_fan(corner, fan);
    const Index faces = size_of(fan.spokes);
    const bool is_corner = control.vertex_sharpness[vertex] >= infinitely_sharp;
    const bool crease_ends = !fan.closed && control.far_vertex(fan.spokes.front()) ==
                                                control.far_vertex(control.other_edge(fan.spokes.back()));
    Target& target = at_vertex[vertex];
    ++target.faces;
    if (crease_ends || faces != (is_corner ? 1 : fan.closed ? 4 : 2)) {
      // A fan between sharp edges shrinks like half of a smooth one, and those edges themselves by a half.
      const Index valence =
          fan.closed && !is_corner ? faces : std::max(crease_ends || fan.closed ? faces : 2 * faces, 5);
      target = {vertex, target.faces, std::min(target.slope, slope_for(valence))};
    }
    if (cuts_turn(fan, cuts))
      target = {vertex, target.faces, std::min(target.slope, slope_at_corner)};
  }
  std::copy_if(at_vertex.begin(), at_vertex.end(), std::back_inserter(targets_),
               [](const Target& target) { return target.vertex != no_index; });
  for (Index face = 0; face < control.face_count(); ++face)
    if (control.sides(face) != 4 && matters(face))
      targets_.push_back({control.vertex_count() + face, control.sides(face), slope_for(control.sides(face))});
}

int Grading::rings(const Target& target, int levels, int level)
{
  // Ring j has elements of level `levels` + j (1 - slope), so this level's are too coarse from some j on.
  const double ring = (level - levels + 1) / (1 - target.slope);
  const double across = std::exp2(level - ring);
  // The innermost levels are cheap and gain most, so add more of them. A basis function needs two rings of faces.
  constexpr double narrowest = 0.45;
  return across < narrowest ? 0 : std::max(static_cast<int>(std::min(across, 1e6)), 2);
}

double Grading::added_faces(int levels) const
{
  double faces = 0;
  for (const Target& target : targets_)
    for (int level = levels; level < levels + 64 && rings(target, levels, level) > 0; ++level)
      faces += 3.0 * target.faces * std::pow(rings(target, levels, level), 2);
  return faces;
}

void Grading::refine(Hierarchy& hierarchy, Context& context) const
{
  const int levels = hierarchy.depth();
  if (levels == 0)
    return;
  std::vector<Target> targets = targets_;
  for (int level = levels; !targets.empty() && level < deepest_level; ++level) {
    const Level& mesh = hierarchy[level];
    const Topology& topology = mesh.topology;
    if (!mesh.coarse_vertex.empty()) {
      std::vector<Index> here(hierarchy[level - 1].topology.vertex_count());
      for (Index vertex = 0; vertex < mesh.coarse_vertex_count; ++vertex)
        here[mesh.coarse_vertex[vertex]] = vertex;
      for (Target& target : targets)
        target.vertex = here[target.vertex];
    }
    targets.erase(std::remove_if(targets.begin(), targets.end(),
                                 [&](const Target& target) { return rings(target, levels, level) == 0; }),
                  targets.end());

    // How many rings reach out from each vertex. Sweeps in both orders of the faces spread it in a few rounds.
    std::vector<int> reach(topology.vertex_count());
    for (const Target& target : targets)
      reach[target.vertex] = rings(target, levels, level);
    const auto reach_of = [&](Index face) {
      int most = 0;
      for (const Index vertex : topology.vertices(face))
        most = std::max(most, reach[vertex]);
      return most;
    };
    for (bool changed = true, backward = false; std::exchange(changed, false); backward = !backward, context.poll())
      for (Index step = 0; step < mesh.core_faces; ++step) {
        const Index face = backward ? mesh.core_faces - 1 - step : step;
        const int left = reach_of(face) - 1;
        for (const Index vertex : topology.vertices(face))
          if (reach[vertex] < left) {
            reach[vertex] = left;
            changed = true;
          }
      }

    // A face that touches the halo is not refined, so that neighbours differ by one level at most.
    std::vector<char> at_rim(topology.vertex_count());
    for (Index corner = topology.first_corner(mesh.core_faces); corner < topology.corner_count(); ++corner)
      at_rim[topology.vertex[corner]] = 1;
    std::vector<Index> faces;
    for (Index face = 0; face < mesh.core_faces; ++face)
      if (const Span vertices = topology.vertices(face);
          reach_of(face) > 0 &&
          std::none_of(vertices.begin(), vertices.end(), [&](Index vertex) { return at_rim[vertex]; }))
        faces.push_back(face);
    if (faces.empty())
      return;
    hierarchy.refine(faces, context);
  }
}

} // namespace subdiv
