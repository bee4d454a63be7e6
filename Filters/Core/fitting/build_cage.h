#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

struct CageOptions
{
  /// The RMS distance to reach, as a fraction of the diagonal of the bounding box.
  double tolerance = 1e-3;
  /// Unless it is 0: about this many faces, in place of a tolerance.
  int number_of_faces = 0;
  /// In degrees. Sharper folds that form lines become creases, and sharper turns of those or of a boundary corners.
  double feature_angle = 40;
  /// Whether faces are joined along coincident open edges.
  bool merge_points = true;
};

struct BuiltCage
{
  ControlMesh mesh;
  /// From the shape to the limit of `mesh`, and back.
  double rms_distance = 0, max_distance = 0, max_reverse_distance = 0;
};

/// A light, quad-dominant control mesh whose limit has the shape and the topology of the facets of `shape`, which
/// needs no repair. Creases, corners, boundaries, tags and the borders of labelled regions stay in place, and arrays
/// are carried over. Warns if it misses the tolerance or the number of faces, or if the limit folds.
/// Throws InputError if an option is out of range or there is no face.
BuiltCage build_cage(const ControlMesh& shape, const CageOptions& options, Context& context);

} // namespace subdiv
