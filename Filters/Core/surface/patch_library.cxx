#include "surface/patch_library.h"

#include "mesh/refine.h"
#include "surface/tile.h"

#include <algorithm>
#include <string_view>

namespace subdiv {

std::size_t PatchLibrary::KeyHash::operator()(const std::vector<Index>& key) const
{
  return std::hash<std::string_view>()({reinterpret_cast<const char*>(key.data()), key.size() * sizeof(Index)});
}

const Patch& PatchLibrary::find(const Topology& topology, const Neighbourhood& neighbourhood)
{
  const std::lock_guard<std::recursive_mutex> lock(mutex_);
  const auto [entry, is_new] = patches_.try_emplace(neighbourhood.key);
  Patch& patch = entry->second;
  if (!is_new)
    return patch;

  Excerpt local = excerpt(topology, neighbourhood.faces);
  const std::vector<Index>& nodes = neighbourhood.vertices;
  for (Index& vertex : local.vertices)
    vertex = static_cast<Index>(std::find(nodes.begin(), nodes.end(), vertex) - nodes.begin());
  Fan fan;
  local.topology.find_fan(0, fan);
  patch.library_ = this;
  patch.size = size_of(nodes);
  patch.sides = local.topology.sides(0);
  patch.transient = patch.sides != 4 || neighbourhood.semi_sharp;
  patch.starts_at_corner = local.topology.vertex_sharpness[0] > 0;
  patch.smooth_valence = fan.closed && !patch.starts_at_corner ? size_of(fan.spokes) : 0;
  unexpanded_[&patch] = {std::move(local.topology), std::move(local.vertices)};
  return patch;
}

void PatchLibrary::expand(const Patch& patch)
{
  const std::lock_guard<std::recursive_mutex> lock(mutex_);
  if (patch.expanded_)
    return;
  const Seed& seed = unexpanded_.at(&patch);
  Context serial;
  const Topology fine = refined(seed.topology, serial);
  const SparseRows subdivision = subdivision_matrix(seed.topology, fine, serial);

  std::vector<Patch::Child> children(patch.sides);
  TileRing ring;
  Neighbourhood& neighbourhood = scratch_;
  for (Index face = 0; face < patch.sides; ++face) {
    Patch::Child& child = children[face];
    if (find_tile_ring(fine, face, ring)) {
      child.patch = &tile_patch(ring.sharp_sides);
      neighbourhood.vertices.clear();
      for (const Spoke slot : ring.slots)
        neighbourhood.vertices.push_back(fine.vertex[slot.corner]);
    } else {
      neighbourhood.gather(fine, face);
      child.patch = &find(fine, neighbourhood);
    }
    child.weights.reserve(neighbourhood.vertices.size(), 7 * neighbourhood.vertices.size());
    for (const Index vertex : neighbourhood.vertices) {
      child.weights.copy_row(subdivision, vertex, [&](Index column) { return seed.node_of_vertex[column]; });
      child.weights.end_row();
    }
  }
  patch.children_ = std::move(children);
  patch.expanded_.store(true, std::memory_order_release);
  unexpanded_.erase(&patch);
}

} // namespace subdiv
