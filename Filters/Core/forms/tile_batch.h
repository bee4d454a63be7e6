#pragma once

#include "forms/element_kernels.h"
#include "forms/gauss_choice.h"

namespace subdiv {

/// Regular elements, or pieces of elements, with one Gauss rule, which wait until they fill the lanes of a batch.
class TileBatch
{
public:
  struct Element
  {
    Index number;
    const Patch* functions;
    /// The patch's nodes from the element's DOFs, or no rows.
    SparseRows extraction;
  };

  /// Keeps references to all its arguments.
  TileBatch(const Space& space, const Formulas& formulas, const Bindings& bindings, int gauss_points);

  bool is_full() const { return used_ == lanes; }
  /// Takes the next lane, which take_points() or take_nodes() must then fill.
  Element& open(Index element);
  /// For a plain tile whose formulas read nothing at the nodes but these positions.
  void take_points(const TilePoints& points, const Eigen::RowVector3d& origin);
  /// Both are the coefficients of the plain tile.
  void take_nodes(const NodeValues& geometry, const NodeValues& functions);

  /// Computes the formulas, calls visit(element, jets, results) for each lane in use, and frees them all.
  template <class Visit>
  void flush(const Visit& visit)
  {
    const int used = std::exchange(used_, 0);
    if (used > 0)
      compute(used);
    for (int lane = 0; lane < used; ++lane)
      visit(elements_[lane], jets_of(*elements_[lane].functions), batch_.results(lane, lanes));
  }
  const std::vector<Range>& ranges() const { return batch_.ranges(); }

private:
  void compute(int used);
  JetRows jets_of(const Patch& functions) const;

  const Space& space_;
  const Table& plain_table_;
  const LineTable& line_;
  Batch batch_;
  int used_ = 0;
  std::array<Element, lanes> elements_{};
  /// For each column, as interpolate_tiles() takes them.
  Buffer<double> geometry_, functions_;
};

} // namespace subdiv
