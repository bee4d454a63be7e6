#pragma once

#include "base/threaded_context.h"
#include "mesh/control_mesh.h"

#include <optional>

namespace subdiv::samples {

/// An OBJ file, repaired.
ControlMesh read(const std::string& path);
/// One of benchmarks/data, by its name without ".obj".
ControlMesh benchmark(const std::string& name);
/// A model from the folder that SUBDIVIGA_MESHES names, if it is set.
std::optional<ControlMesh> real(const std::string& name);
/// The rows of a file of tab-separated values, without its header.
std::vector<std::vector<std::string>> rows_of(const std::string& path);

/// A flat grid of unit squares, without the faces for which keep(column, row) is false.
ControlMesh grid(int columns, int rows, const std::function<bool(int, int)>& keep = {});
ControlMesh cube();

enum class Features
{
  smooth,      ///< triangles, polygons, any valence, boundaries
  creased,     ///< and sharp and semi-sharp creases and corners
  non_manifold ///< and fins, and faces that meet at a point
};
ControlMesh random_mesh(unsigned seed, Features features);

} // namespace subdiv::samples
