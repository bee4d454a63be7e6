#include "surface/bezier_patches.h"

#include "base/errors.h"
#include "base/memory.h"
#include "surface/bezier_net.h"
#include "surface/node_values.h"
#include "surface/surface.h"

#include <limits>

namespace subdiv {
namespace {

bool is_last_piece(const Patch& patch, int levels_left)
{
  return patch.regular || (levels_left <= 0 && patch.sides == 4);
}

class PieceCounter
{
public:
  double count(const Patch& patch, int levels_left)
  {
    if (is_last_piece(patch, levels_left))
      return 1;
    double& known = counts_[{&patch, levels_left}];
    if (known == 0)
      for (const Patch::Child& child : patch.children())
        known += count(*child.patch, levels_left - 1);
    return known;
  }

private:
  std::map<std::pair<const Patch*, int>, double> counts_;
};

/// The Bezier coefficients, from the nodes, of the bicubic that meets a patch at thirds. Along a side where the patch
/// is a cubic, so next to any tile of its own size, the two agree.
SparseRows bezier_through_thirds(const Patch& patch)
{
  Eigen::Matrix4d from_values;
  from_values << 6, 0, 0, 0, -5, 18, -9, 2, 2, -9, 18, -5, 0, 0, 0, 6;
  Matrix net = Matrix::Zero(16, patch.size);
  for (int j = 0; j < 4; ++j)
    for (int i = 0; i < 4; ++i) {
      const Matrix basis = patch.basis(i / 3.0, j / 3.0);
      for (int row = 0; row < 16; ++row)
        net.row(row) += from_values(row % 4, i) * from_values(row / 4, j) / 36 * basis.row(d0);
    }
  return sparse_rows_of(net);
}

/// One thread's work. The columns that it carries down are the position and the point data.
class BezierWriter
{
public:
  BezierWriter(const ControlMesh& mesh, const Surface& surface, int depth, BezierPatches& result)
      : mesh_(mesh), surface_(surface), depth_(depth), result_(result),
        values_(3 + static_cast<int>(surface.point_data(0).cols())), net_(16, values_.width()),
        origin_(values_.width(), 0)
  {
    std::copy_n(surface.origin().data(), 3, origin_.begin());
  }

  void write_face(Index face, Index first_piece)
  {
    const Span nodes = surface_.nodes({0, face});
    values_.start(nodes.size(), origin_.data(), [&](Index node, double* row) {
      Eigen::RowVector3d::Map(row) = surface_.points(0).row(nodes[node]);
      Eigen::RowVectorXd::Map(row + 3, values_.width() - 3) = surface_.point_data(0).row(nodes[node]);
    });
    next_ = first_piece;
    write(surface_.patch({0, face}), face, 0);
  }

private:
  void write(const Patch& patch, Index face, int level)
  {
    if (!is_last_piece(patch, depth_ - level)) {
      for (const Patch::Child& child : patch.children()) {
        values_.push(child.weights);
        write(*child.patch, face, level + 1);
        values_.pop();
      }
      return;
    }
    if (patch.regular) {
      to_bezier(patch, values_.values(), values_.width(), net_.data());
    } else {
      SparseRows& rows = stand_ins_[&patch];
      if (rows.size() == 0)
        rows = bezier_through_thirds(patch);
      multiply(rows, values_.values(), values_.width(), net_.data(), 0, 16);
    }
    net_.rowwise() += Eigen::RowVectorXd::Map(values_.offset(), values_.width());

    const Index piece = next_++;
    result_.points.middleRows(16 * piece, 16) = net_.leftCols(3);
    Eigen::Index column = 3;
    auto written = result_.point_arrays.begin();
    for (const Array& array : mesh_.point_arrays) {
      if (array.smooth)
        (written++)->values.middleRows(16 * piece, 16) = net_.middleCols(column, array.values.cols());
      column += array.values.cols();
    }
    result_.control_face[piece] = face;
    result_.depth[piece] = level;
    result_.exact[piece] = patch.regular ? 1 : 0;
  }

  const ControlMesh& mesh_;
  const Surface& surface_;
  int depth_;
  BezierPatches& result_;
  NodeValues values_;
  Matrix net_;
  std::vector<double> origin_;
  std::map<const Patch*, SparseRows> stand_ins_;
  Index next_ = 0;
};

} // namespace

BezierPatches bezier_patches(const ControlMesh& mesh, int depth, Context& context)
{
  if (depth < 0 || depth > 20)
    throw InputError(text("Depth is ", depth, ". Give it a value from 0 to 20; 3 is usual."));
  const Surface surface(mesh, context);
  PieceCounter counter;
  std::vector<double> firsts{0};
  for (Index face = 0; face < mesh.faces.size(); ++face) {
    if (face % 1024 == 0)
      context.poll();
    firsts.push_back(firsts.back() + counter.count(surface.patch({0, face}), depth));
  }
  const std::string what = text("Depth = ", depth, ", which makes ", firsts.back(), " patches,");
  if (16 * firsts.back() > std::numeric_limits<Index>::max())
    throw LimitError(what + " needs more than 2 billion points. Lower Depth.");
  require_memory(16 * firsts.back() * (80 + 16.0 * static_cast<double>(surface.point_data(0).cols())), what,
                 "Lower Depth.");

  const auto count = static_cast<Index>(firsts.back());
  const std::vector<Index> zeros(count);
  BezierPatches result{Points(16 * count, 3), {}, zeros, zeros, zeros};
  for (const Array& array : mesh.point_arrays)
    if (array.smooth)
      result.point_arrays.push_back({array.name, Matrix(16 * count, array.values.cols())});
  std::vector<std::unique_ptr<BezierWriter>> writers(context.threads());
  context.for_ranges(mesh.faces.size(), 256, [&](Index begin, Index end, int worker) {
    if (!writers[worker])
      writers[worker] = std::make_unique<BezierWriter>(mesh, surface, depth, result);
    for (Index face = begin; face < end; ++face)
      writers[worker]->write_face(face, static_cast<Index>(firsts[face]));
  });
  return result;
}

} // namespace subdiv
