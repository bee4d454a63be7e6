#include "fitting/interpolate.h"

#include "base/errors.h"
#include "fitting/cage_check.h"
#include "surface/limit_basis.h"

namespace subdiv {
namespace {

/// Solves with the matrix of limit masks, which is not symmetric and may be singular. Conjugate gradients on the
/// normal equations never leave the range of its transpose, so they find the least correction to their start.
class MaskSolver
{
public:
  MaskSolver(const LimitBasis& basis, Context& context)
      : masks_(basis.rows_at(basis.vertex_places(), context)),
        transposed_(transposed(masks_, basis.vertex_count(), context)), context_(context)
  {
  }

  /// Replaces each column of values on the limit by control values. Returns the largest miss.
  template <class Table>
  double solve_columns(Table& table) const
  {
    double miss = 0;
    for (auto column : table.colwise()) {
      const double middle = column.minCoeff() / 2 + column.maxCoeff() / 2, range = column.maxCoeff() - middle;
      if (range == 0)
        continue;
      const Vector wanted = (column.array() - middle) / range, found = solve(wanted);
      miss = std::max(miss, range * (multiply(masks_, found, context_) - wanted).cwiseAbs().maxCoeff());
      column += range * (found - wanted);
    }
    return miss;
  }

private:
  Vector solve(const Vector& wanted) const
  {
    Vector found = wanted, residual = wanted - multiply(masks_, found, context_);
    Vector descent = multiply(transposed_, residual, context_), direction = descent;
    for (Index iteration = 0; iteration < 20000; ++iteration) {
      // In the second case, what is left is outside the range of the masks.
      if (residual.cwiseAbs().maxCoeff() < 1e-15 || descent.norm() < 1e-10 * residual.norm())
        return found;
      context_.poll();
      const Vector image = multiply(masks_, direction, context_);
      const double slope = descent.squaredNorm(), step = slope / image.squaredNorm();
      found += step * direction;
      residual -= step * image;
      descent = multiply(transposed_, residual, context_);
      direction = descent + descent.squaredNorm() / slope * direction;
    }
    throw SolverError("The interpolation does not converge, because its matrix is almost singular, as where many "
                      "vertices of valence 3 are neighbours. Use Fit Control Mesh with Levels = 1 instead.");
  }

  SparseRows masks_, transposed_;
  Context& context_;
};

} // namespace

Matrix control_values(const LimitBasis& basis, Matrix values, Context& context)
{
  MaskSolver(basis, context).solve_columns(values);
  return values;
}

ControlMesh interpolate(const ControlMesh& mesh, Context& context)
{
  ControlMesh result = with_curves_last(mesh, 0, context);
  const MaskSolver solver(LimitBasis(result, context), context);
  constexpr double tolerance = 1e-10;
  const double rounding = 1e-15 * mesh.points.cwiseAbs().maxCoeff();
  if (const double miss = solver.solve_columns(result.points); miss > tolerance * mesh.size() + rounding)
    context.warn(text("No control mesh with these faces passes through all the points: as on a cube, its limit points "
                      "depend on each other. This one comes nearest, and misses by up to ",
                      miss, " in a coordinate. Add an edge loop, or use Fit Control Mesh with Levels = 1."));
  warn_of_folds(result, "Interpolation overshoots where faces differ much in size. Use Build Cage instead.", context);
  for (Array& array : result.point_arrays) {
    if (!array.smooth)
      continue;
    if (!array.values.allFinite())
      context.note("Did not interpolate the point array " + array.name + ", as it has values that are not finite.");
    else if (const double miss = solver.solve_columns(array.values);
             miss > tolerance * array.values.cwiseAbs().maxCoeff())
      context.note(
          text("No control values reproduce the point array ", array.name, ". These miss by up to ", miss, "."));
  }
  return result;
}

} // namespace subdiv
