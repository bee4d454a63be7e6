#pragma once

#include "mesh/control_mesh.h"

#include <opensubdiv/far/topologyDescriptor.h>

#include <memory>

namespace subdiv::samples {

/// A point as OpenSubdiv's refinement wants it.
struct RefinedPoint
{
  void Clear() { at.setZero(); }
  void AddWithWeight(const RefinedPoint& other, double weight) { at += weight * other.at; }
  Eigen::RowVector3d at;
};

/// The same mesh in OpenSubdiv, which is an oracle for the tests and a peer for the benchmarks.
/// `texture_numbers` is empty, or gives each corner the number of its texture coordinates.
inline std::unique_ptr<OpenSubdiv::Far::TopologyRefiner> refiner_of(const ControlMesh& mesh,
                                                                    const std::vector<Index>& texture_numbers = {})
{
  using namespace OpenSubdiv;
  std::vector<int> sides(mesh.faces.size()), crease_ends, corners;
  std::vector<float> crease_sharpness, corner_sharpness;
  for (Index face = 0; face < mesh.faces.size(); ++face)
    sides[face] = mesh.faces[face].size();
  for (const Crease& crease : mesh.creases) {
    crease_ends.insert(crease_ends.end(), {crease.from, crease.to});
    crease_sharpness.push_back(crease.sharpness);
  }
  for (const Corner& corner : mesh.corners) {
    corners.push_back(corner.vertex);
    corner_sharpness.push_back(corner.sharpness);
  }
  Far::TopologyDescriptor description;
  description.numVertices = mesh.vertex_count();
  description.numFaces = mesh.faces.size();
  description.numVertsPerFace = sides.data();
  description.vertIndicesPerFace = mesh.faces.items.data();
  description.numCreases = size_of(mesh.creases);
  description.creaseVertexIndexPairs = crease_ends.data();
  description.creaseWeights = crease_sharpness.data();
  description.numCorners = size_of(mesh.corners);
  description.cornerVertexIndices = corners.data();
  description.cornerWeights = corner_sharpness.data();
  Far::TopologyDescriptor::FVarChannel texture;
  if (!texture_numbers.empty()) {
    texture.numValues = 1 + *std::max_element(texture_numbers.begin(), texture_numbers.end());
    texture.valueIndices = texture_numbers.data();
    description.numFVarChannels = 1;
    description.fvarChannels = &texture;
  }
  Sdc::Options rules;
  rules.SetFVarLinearInterpolation(Sdc::Options::FVAR_LINEAR_BOUNDARIES);
  rules.SetVtxBoundaryInterpolation(mesh.keep_corners ? Sdc::Options::VTX_BOUNDARY_EDGE_AND_CORNER
                                                      : Sdc::Options::VTX_BOUNDARY_EDGE_ONLY);
  using Factory = Far::TopologyRefinerFactory<Far::TopologyDescriptor>;
  return std::unique_ptr<Far::TopologyRefiner>(Factory::Create(description, {Sdc::SCHEME_CATMARK, rules}));
}

} // namespace subdiv::samples
