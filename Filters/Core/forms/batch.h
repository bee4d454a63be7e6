#pragma once

#include "base/buffer.h"
#include "expression/program.h"
#include "expression/switches.h"
#include "forms/integration.h"
#include "forms/point_kernels.h"
#include "forms/symbol.h"

namespace subdiv {

/// Expressions in the symbols of calculus.h, compiled together with the requirements that are checked beside them.
struct Formulas
{
  /// Quadrature follows a switch in the given() functions only with `follows_given`: the rule of a nonlinear residual
  /// must not move with its unknown.
  Formulas(std::vector<Expression> results, std::vector<Requirement> checked, bool follows_given = false);

  std::vector<Requirement> requirements;
  int result_count;
  Switches switches;
  /// What each variable of the program stands for.
  std::vector<Symbol> symbols;
  Program program;
};

/// The values of several formulas at the points of one piece.
struct PointResults
{
  const double* first;
  std::ptrdiff_t result_stride, point_stride;

  /// The result -1 is 0.
  const double* of(int result) const { return first + result * result_stride; }
  double operator()(int result, int point) const { return of(result)[point * point_stride]; }
};

/// Arrays of what formulas read at some points, on one side of an edge or on both, and of their results.
class Batch
{
public:
  /// Has room for `rows` times `lanes` points. Keeps references to all its arguments. `surface` may be null if the
  /// formulas read nothing of it. Throws InputError if they use a symbol that has no value.
  Batch(const Surface* surface, const Formulas& formulas, const Bindings& bindings, int rows, int sides);

  /// The columns of the surface's point data that are in use. In geometry() they follow the position.
  const std::vector<int>& data_columns() const { return data_columns_; }
  /// The columns of the given functions that are in use, in the order of function().
  const std::vector<int>& function_columns() const { return function_columns_; }
  /// How many derivatives of those are in use: 3 or 6.
  int geometry_derivatives() const { return geometry_derivatives_; }
  int function_derivatives() const { return function_derivatives_; }

  /// The column of geometry() that a symbol is the value of, or -1.
  int geometry_column(Symbol symbol) const;
  /// The array of one of the formulas' symbols.
  const double* input(Symbol symbol) const;

  /// Arrays for the caller to fill. Those of a side follow each other, with all six derivatives for each column.
  double* geometry(int side, int column, int derivative) { return jet(geometry_[side], column, derivative); }
  double* function(int side, int column, int derivative) { return jet(functions_[side], column, derivative); }
  double* geometric(int side, int slot) { return &geometric_[side][slot * length_]; }
  /// Fills geometric() up to the curvature from geometry(), for `rows` rows with these weights.
  void measure(int side, const double* weights, int rows, bool with_duals);
  /// Point `at` lies on the control face control_faces[at % period], and likewise in one of `elements`.
  /// The period is 1 or `lanes`.
  void read_faces(int side, const Index* control_faces, const Index* elements, int period, int count);
  /// Point `at` has the values in row min(first + at, last) of `values`.
  void read_point_values(const Matrix& values, Index first, Index last, int count);

  /// Computes the results at the first `count` points, a multiple of `lanes`.
  /// Throws InputError if a requirement is not met.
  void compute(int count);
  PointResults results(int first_point, int point_stride) const
  {
    return {results_[0] + first_point, length_, point_stride};
  }
  /// Of each requirement, so far.
  const std::vector<Range>& ranges() const { return ranges_; }

private:
  /// An array that is copied from a column of a table.
  struct Lookup
  {
    const Matrix* table;
    int column, side;
    double* array;
  };

  double* jet(Buffer<double>& arrays, int column, int derivative) const
  {
    return &arrays[(column * derivative_count + derivative) * length_];
  }
  void find_needs();
  const double* bind(Symbol symbol, double* spare);
  [[noreturn]] void blame(const Requirement& requirement, const double* values);

  const Surface* surface_;
  const Formulas& formulas_;
  const Bindings& bindings_;
  Program program_;
  std::ptrdiff_t length_;
  int first_face_array_;
  std::vector<int> data_columns_, function_columns_;
  int geometry_derivatives_ = duu, function_derivatives_ = duu;
  bool needs_duals_ = false, needs_curvature_ = false;
  std::vector<Buffer<double>> geometry_, functions_, geometric_;
  Buffer<double> storage_;
  std::vector<const double*> inputs_;
  std::vector<double*> results_;
  std::vector<Lookup> on_faces_, on_elements_, at_points_;
  std::vector<Range> ranges_;
};

} // namespace subdiv
