#pragma once

#include "base/sparse_rows.h"
#include "surface/table.h"

#include <atomic>
#include <map>
#include <memory>
#include <mutex>

namespace subdiv {

class PatchLibrary;

/// The functions that live on one face, for any face with the same surroundings. It has one for each of its nodes.
///
/// A regular patch is a single bicubic tile. Any other is known through its children, the quads at its corners,
/// whose nodes are weighted sums of its own. Next to an extraordinary vertex, the first child is the patch itself.
/// Child c has its origin at corner c, and its u along side c.
class Patch
{
public:
  struct Child
  {
    const Patch* patch;
    SparseRows weights;
  };

  Index size = 0;
  Index sides = 4;
  bool regular = false;
  /// Whether it cannot be integrated without being split: it is no quad, or has a crease that is yet to wear off.
  bool transient = false;
  /// For a regular patch other than the plain one: the coefficients of the 16 uniform B-splines from its nodes.
  SparseRows to_plain;
  /// The valence of corner 0, if no edge is sharp there and it is not sharp itself. Otherwise 0.
  Index smooth_valence = 0;
  /// Whether corner 0 is sharp.
  bool starts_at_corner = false;

  bool is_plain() const { return regular && to_plain.size() == 0; }
  bool is_self_similar() const { return !regular && children()[0].patch == this; }
  const std::vector<Child>& children() const;

  /// The functions of a quad and their derivatives at (u, v): a row for each of `Derivative`, a column for each
  /// node. At an extraordinary vertex, du and dv are a basis of the tangent plane, and second derivatives are 0.
  Matrix basis(double u, double v) const;
  /// The same at (u, v) of a child, with derivatives by the child's parameters. It serves polygons of any size.
  Matrix child_basis(Index child, double u, double v) const;
  /// basis() at fixed points, computed once.
  const Table& table(Sampling sampling) const;

private:
  friend class PatchLibrary;
  friend const Patch& tile_patch(int sharp_sides);
  friend std::unique_ptr<Patch> polynomial_patch(const Matrix& to_plain);

  PatchLibrary* library_ = nullptr;
  mutable std::atomic<bool> expanded_ = false;
  mutable std::vector<Child> children_;
  mutable std::once_flag corner_found_;
  mutable Matrix corner_;
  mutable std::mutex tables_mutex_;
  mutable std::map<Sampling, Table> tables_;
};

/// `rows` times `weights`, which has `size` columns.
Matrix pulled_back(const Matrix& rows, const SparseRows& weights, Index size);

} // namespace subdiv
