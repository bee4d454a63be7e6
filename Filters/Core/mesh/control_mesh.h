#pragma once

#include "base/lists.h"

#include <string>

namespace subdiv {

/// Sharpness from this value up never wears off.
constexpr float infinitely_sharp = 10;

constexpr Index max_valence = 500;
constexpr Index max_face_sides = 500;

struct Crease
{
  Index from, to;
  float sharpness;
};

struct Corner
{
  Index vertex;
  float sharpness;
};

/// Numbers on the points or on the faces of a mesh: a row for each, a column for each component.
struct Array
{
  std::string name;
  Matrix values;
  /// Whether a point array holds control values. One that does not (integers, or values that jump across a
  /// joined seam) is never averaged, so only a `where` can read it.
  bool smooth = true;
  /// The names of the values 0, 1, 2 ... of an array of groups or materials. Where groups overlap, a value has
  /// several names, joined by "; ".
  std::vector<std::string> value_names = {};
};

/// An edge that the input marks with a line cell, as meshers mark boundaries. If `from` is `to`, a marked vertex.
struct LineTag
{
  Index from, to;
  /// The cell of the user's input.
  Index source;
};

/// A polygon mesh with its creases, curves and data. Everything but repair() expects a repaired one.
struct ControlMesh
{
  Points points;
  Lists faces;
  std::vector<Crease> creases;
  std::vector<Corner> corners;
  /// Control polygons. A closed one ends with its first vertex.
  Lists curves;
  /// Whether the surface passes through a boundary vertex that has one face.
  bool keep_corners = true;

  std::vector<Array> point_arrays, face_arrays;
  /// The cell of the user's input that each face, and each curve, comes from. Empty: its own index.
  std::vector<Index> face_source, curve_source;

  /// An edge may have several tags.
  std::vector<LineTag> tags = {};
  /// A row for each tag. Each array has the name and the width of a face array.
  std::vector<Array> tag_arrays = {};
  /// Empty, or u and v for each entry of `faces.items`. A seam is where the faces at a vertex differ.
  Matrix texture_coordinates = {};

  Index vertex_count() const { return static_cast<Index>(points.rows()); }
  Index source_of(Index face) const { return face_source.empty() ? face : face_source[face]; }
  /// The diagonal of the bounding box.
  double size() const
  {
    return points.rows() == 0 ? 0 : (points.colwise().maxCoeff() - points.colwise().minCoeff()).stableNorm();
  }
};

} // namespace subdiv
