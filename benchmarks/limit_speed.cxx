#include "limit_speed.h"

#include "base/stopwatch.h"
#include "open_subdiv.h"
#include "surface/dense.h"
#include "surface/node_values.h"
#include "surface/surface.h"

#include <opensubdiv/bfr/refinerSurfaceFactory.h>
#include <opensubdiv/bfr/surface.h>
#include <opensubdiv/far/patchMap.h>
#include <opensubdiv/far/patchTableFactory.h>
#include <opensubdiv/far/primvarRefiner.h>

#include <cstdio>

namespace subdiv::speed {
namespace {

using namespace OpenSubdiv;

/// The least at which OpenSubdiv is exact at all these points but the extraordinary vertices themselves.
constexpr int isolation = 3;

/// Sums all that is evaluated, so that none of it can be skipped.
struct Total
{
  double sum = 0;
};

template <class Visit>
void for_grid(Index sides, const Visit& visit)
{
  const int steps = sides == 4 ? 8 : 4;
  for (Index part = 0; part < (sides == 4 ? 1 : sides); ++part)
    for (int j = 0; j <= steps; ++j)
      for (int i = 0; i <= steps; ++i)
        visit(part, 1.0 * i / steps, 1.0 * j / steps);
}

class Ours
{
public:
  explicit Ours(const ControlMesh& mesh) : surface_(mesh, context_) {}

  void evaluate(Total& total)
  {
    for (Index face = 0; face < surface_.hierarchy()[0].core_faces; ++face) {
      const Span nodes = surface_.nodes({0, face});
      values_.start(nodes.size(), surface_.origin().data(), [&](Index node, double* row) {
        Eigen::RowVector3d::Map(row) = surface_.points(0).row(nodes[node]);
      });
      const Patch& patch = surface_.patch({0, face});
      if (patch.regular) {
        add_grid(patch, 9, total);
        continue;
      }
      // As in the filter, children serve in place of the many kinds of irregular face. They repeat a few points.
      for (const Patch::Child& child : patch.children()) {
        values_.push(child.weights);
        add_grid(*child.patch, 5, total);
        values_.pop();
      }
    }
  }

private:
  void add_grid(const Patch& patch, int side, Total& total)
  {
    subdiv::evaluate(patch.table({Sampling::Kind::grid, side}), values_.values(), 3, duu, grid_.data());
    const std::ptrdiff_t length = padded(side * side);
    for (int axis = 0; axis < 3; ++axis) {
      const auto values = [&](int derivative) {
        return Eigen::ArrayXd::Map(&grid_[(duu * axis + derivative) * length], side * side);
      };
      total.sum += (values_.offset()[axis] + values(d0) + values(du) + values(dv)).sum();
    }
  }

  Context context_;
  Surface surface_;
  NodeValues values_{3};
  Buffer<double> grid_ = Buffer<double>(std::size_t{9} * padded(81));
};

class WithBfr
{
public:
  explicit WithBfr(const ControlMesh& mesh)
      : mesh_(mesh), refiner_(samples::refiner_of(mesh)),
        factory_(*refiner_, Bfr::SurfaceFactory::Options().SetApproxLevelSmooth(isolation)),
        surfaces_(mesh.faces.size())
  {
    for (Index face = 0; face < mesh.faces.size(); ++face)
      factory_.InitVertexSurface(face, &surfaces_[face]);
  }

  void evaluate(Total& total)
  {
    std::vector<double> points;
    for (const Bfr::Surface<double>& surface : surfaces_) {
      points.resize(std::size_t{3} * surface.GetNumPatchPoints());
      surface.PreparePatchPoints(mesh_.points.data(), 3, points.data(), 3);
      for_grid(surface.GetFaceSize(), [&](Index part, double u, double v) {
        std::array uv{u, v};
        if (surface.GetFaceSize() != 4)
          surface.GetParameterization().ConvertNormalizedSubFaceToCoord(part, uv.data(), uv.data());
        Eigen::Vector3d point, along_u, along_v;
        surface.Evaluate(uv.data(), points.data(), 3, point.data(), along_u.data(), along_v.data());
        total.sum += (point + along_u + along_v).sum();
      });
    }
  }

private:
  const ControlMesh& mesh_;
  std::unique_ptr<Far::TopologyRefiner> refiner_;
  Bfr::RefinerSurfaceFactory<> factory_;
  std::vector<Bfr::Surface<double>> surfaces_;
};

class WithPatchTable
{
public:
  explicit WithPatchTable(const ControlMesh& mesh) : mesh_(mesh)
  {
    const auto refiner = samples::refiner_of(mesh);
    Far::PatchTableFactory::Options options(isolation);
    options.SetPatchPrecision<double>();
    options.generateVaryingTables = false;
    options.useInfSharpPatch = true;
    refiner->RefineAdaptive(options.GetRefineAdaptiveOptions());
    table_.reset(Far::PatchTableFactory::Create(*refiner, options));
    map_ = std::make_unique<Far::PatchMap>(*table_);
    points_.resize(refiner->GetNumVerticesTotal() + table_->GetNumLocalPoints());
    for (Index vertex = 0; vertex < mesh.vertex_count(); ++vertex)
      points_[vertex].at = mesh.points.row(vertex);
    samples::RefinedPoint* coarse = points_.data();
    for (int level = 1; level <= refiner->GetMaxLevel(); ++level) {
      samples::RefinedPoint* fine = coarse + refiner->GetLevel(level - 1).GetNumVertices();
      Far::PrimvarRefinerReal<double>(*refiner).Interpolate(level, coarse, fine);
      coarse = fine;
    }
    if (table_->GetNumLocalPoints() > 0)
      table_->GetLocalPointStencilTable<double>()->UpdateValues(points_.data(),
                                                                &points_[refiner->GetNumVerticesTotal()]);
  }

  void evaluate(Total& total)
  {
    for (Index face = 0, first_part = 0; face < mesh_.faces.size(); ++face) {
      const Index sides = mesh_.faces[face].size();
      for_grid(sides, [&](Index part, double u, double v) {
        const Far::PatchTable::PatchHandle& handle = *map_->FindPatch(first_part + part, u, v);
        std::array<double, 20> values, along_u, along_v;
        table_->EvaluateBasis(handle, u, v, values.data(), along_u.data(), along_v.data());
        const Far::ConstIndexArray nodes = table_->GetPatchVertices(handle);
        Eigen::RowVector3d point(0, 0, 0), slope_u = point, slope_v = point;
        for (int node = 0; node < nodes.size(); ++node) {
          point += values[node] * points_[nodes[node]].at;
          slope_u += along_u[node] * points_[nodes[node]].at;
          slope_v += along_v[node] * points_[nodes[node]].at;
        }
        total.sum += (point + slope_u + slope_v).sum();
      });
      first_part += sides == 4 ? 1 : sides;
    }
  }

private:
  const ControlMesh& mesh_;
  std::unique_ptr<Far::PatchTable> table_;
  std::unique_ptr<Far::PatchMap> map_;
  std::vector<samples::RefinedPoint> points_;
};

/// The first evaluation finishes whatever the set-up left until it is needed.
template <class Evaluator>
void time_evaluator(const char* name, const ControlMesh& mesh, double points)
{
  double first = HUGE_VAL, again = HUGE_VAL;
  Total total;
  for (int repeat = 0; repeat < 7; ++repeat) {
    Stopwatch watch;
    Evaluator evaluator(mesh);
    evaluator.evaluate(total);
    first = std::min(first, watch.lap());
    evaluator.evaluate(total = {});
    again = std::min(again, watch.lap());
  }
  std::printf(R"({"evaluator": "%s", "points": %.0f, "with_setup": %g, "seconds": %g, "sum": %g})"
              "\n",
              name, points, first, again, total.sum);
}

} // namespace

void time_limit_points(const ControlMesh& mesh)
{
  double points = 0;
  for (Index face = 0; face < mesh.faces.size(); ++face)
    for_grid(mesh.faces[face].size(), [&](Index, double, double) { ++points; });
  time_evaluator<Ours>("SubdivIGA", mesh, points);
  time_evaluator<WithBfr>("Bfr", mesh, points);
  time_evaluator<WithPatchTable>("PatchTable", mesh, points);
}

} // namespace subdiv::speed
