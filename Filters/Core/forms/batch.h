#pragma once

#include "expression/program.h"
#include "forms/integration.h"
#include "forms/interpolator.h"

namespace subdiv {

/// Up to `lanes` pieces of elements, and the values of some expressions at their quadrature points.
class Batch
{
public:
  /// `kind` is gauss or gauss_side.
  Batch(const Surface& surface, const std::vector<Expression>& results, const Integration& integration,
        Sampling::Kind kind);

  /// The columns of the surface's point data that are in use. In `geometry` they follow the position.
  const std::vector<int>& data_columns() const { return data_columns_; }
  Interpolator& geometry() { return geometry_; }
  Interpolator& functions() { return functions_; }
  const LineTable& line() const { return line_; }
  int points() const { return size_of(weights_); }

  int size() const { return size_; }
  /// Adds the piece that the interpolators are at, and returns its lane.
  int add(const Patch& geometry_patch, const Patch& function_patch, int side, Index data_face);
  /// The same for a plain tile, where the geometry has no column but the position, and there are no functions.
  int add_plain(const double* points, Span nodes, Index data_face)
  {
    geometry_.take_points(size_, points, nodes, surface_.origin().data());
    faces_[size_] = data_face;
    return size_++;
  }
  /// Computes the results, and empties the batch. Throws InputError if a requirement is not met.
  void evaluate();

  /// The result for one lane is at every `lanes`th value.
  const double* result(int which, int lane) const { return results_[which] + lane; }
  /// Of each requirement, so far.
  const std::vector<Range>& ranges() const { return ranges_; }

private:
  double* geometric(int slot) { return &geometric_[std::size_t{1} * slot * points() * lanes]; }
  void bind_variables();
  void measure_sides();
  [[noreturn]] void blame(const Requirement& requirement, const double* values) const;

  const Surface& surface_;
  const Integration& integration_;
  Sampling sampling_;
  Variables variables_;
  std::vector<Expression> expressions_;
  std::vector<int> used_;
  std::vector<int> data_columns_;
  LineTable line_;
  std::vector<double> weights_;
  GeometryRequest request_;
  Interpolator geometry_, functions_;
  Program program_;
  Buffer<double> geometric_, storage_;
  std::vector<const double*> inputs_;
  std::vector<double*> results_;
  /// The columns of the surface's face data that are in use, and their arrays.
  std::vector<std::pair<int, double*>> face_columns_;
  std::vector<Range> ranges_;
  int size_ = 0;
  std::array<int, lanes> sides_{};
  std::array<Index, lanes> faces_{};
};

} // namespace subdiv
