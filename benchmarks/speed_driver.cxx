// Measures the core for speed.py, and prints lines of JSON. MESH is an OBJ file, or "car".
//   speed_driver solve MESH uniform|graded LEVELS THREADS   the paper's manufactured solution, with Reaction 1
//   speed_driver scan MESH solve|modes THREADS              -Lap u + u = x, or 50 modes, at Levels 0
//   speed_driver limit MESH                                 limit points, against OpenSubdiv
//   speed_driver nodes MESH LEVELS FILE U V [U V ...]       writes the limit at these parameters of each face
//   speed_driver machine MESH                               the smoother and the element kernel, against the machine

#include "algebra/scaled_matrix.h"
#include "base/stopwatch.h"
#include "equations/laplace_beltrami.h"
#include "equations/modes.h"
#include "equations/spaces.h"
#include "forms/assemble.h"
#include "forms/element_kernels.h"
#include "forms/integrate.h"
#include "limit_speed.h"
#include "mesh/subdivide.h"
#include "sample_meshes.h"
#include "space/sparsity.h"
#include "studies/car.h"
#include "surface/tile.h"

#include <cstdio>
#include <cstring>
#include <ctime>
#include <fstream>

#include <cblas.h>

namespace subdiv::speed {
namespace {

/// getrusage() would start from the peak of the process that launched this one.
double peak_bytes()
{
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word && word != "VmHWM:";) {
  }
  double kilobytes = 0;
  status >> kilobytes;
  return 1024 * kilobytes;
}

struct Cost
{
  double seconds = HUGE_VAL, bytes = 0;
};

/// The best of several runs, and the first one's peak memory. One thread is timed by the processor's clock, which
/// other processes disturb less.
Cost cost_of(int threads, const std::function<void(Context&)>& work)
{
  const double idle = peak_bytes();
  Cost cost;
  double spent = 0;
  for (int repeat = 0; spent < 0.5 || repeat < 2 || (repeat < 5 && spent < 6); ++repeat) {
    ThreadedContext context(threads);
    const std::clock_t start = std::clock();
    Stopwatch watch;
    work(context);
    const double taken = threads == 1 ? static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC : watch.lap();
    spent += taken;
    cost = {std::min(cost.seconds, taken), repeat == 0 ? peak_bytes() - idle : cost.bytes};
  }
  return cost;
}

void time_solve(const ControlMesh& mesh, Refinement refinement, int levels, int threads)
{
  Problem problem;
  problem.exact_solution = "sin(pi*x)*cos(pi*y)*exp(z)";
  problem.reaction = "1";
  Discretisation discretisation;
  discretisation.levels = levels;
  discretisation.refinement = refinement;
  double assembly = HUGE_VAL;
  Solution solution;
  const auto [seconds, bytes] = cost_of(threads, [&](Context& context) {
    solution = {};
    solution = solve(mesh, problem, discretisation, context);
    assembly = std::min(assembly, solution.assembly_seconds);
  });
  ThreadedContext context(2);
  std::printf(
      R"({"elements": %.0f, "dofs": %.0f, "error": %g, "assembly": %g, "seconds": %g, "iterations": %d, "bytes": %g})"
      "\n",
      static_cast<double>(solution.elements), static_cast<double>(solution.dofs),
      integrate(solution, context).errors.value_or(Errors()).l2, assembly, seconds, solution.iterations, bytes);
}

/// The figure is the one that cotangent_peer.py gives: the integral of x u, or the last eigenvalue.
void time_scan(const ControlMesh& mesh, bool finds_modes, int threads)
{
  Problem problem;
  problem.source = "x";
  problem.reaction = "1";
  Solution solution;
  double figure = 0;
  const auto [seconds, bytes] = cost_of(threads, [&](Context& context) {
    solution = {};
    if (finds_modes)
      figure = find_modes(mesh, 50, "", {0}, context).pairs.values[49];
    else
      solution = solve(mesh, problem, {0}, context);
  });
  if (Context context; !finds_modes) {
    const Matrix functions = solution.coefficients;
    figure = integrate(*solution.space, {position()[0] * given()}, {{}, {}, {&functions}}, context).values.sum();
  }
  std::printf(R"({"seconds": %g, "bytes": %g, "iterations": %d, "figure": %.8g})"
              "\n",
              seconds, bytes, solution.iterations, figure);
}

void write_nodes(const ControlMesh& control, int levels, const std::string& path,
                 const std::vector<std::string>& parameters)
{
  Context context;
  const ControlMesh mesh = subdivide(control, levels, context);
  const Surface surface(mesh, context);
  std::ofstream file(path, std::ios::binary);
  for (Index face = 0; face < mesh.faces.size(); ++face) {
    const Span nodes = surface.nodes({0, face});
    const Points around = mesh.points(std::vector(nodes.begin(), nodes.end()), Eigen::all);
    for (std::size_t at = 0; at + 1 < parameters.size(); at += 2) {
      const Eigen::RowVector3d point = surface.patch({0, face})
                                           .basis(std::stod(parameters[at]), std::stod(parameters[at + 1]))
                                           .row(d0)
                                           .lazyProduct(around);
      file.write(reinterpret_cast<const char*>(point.data()), sizeof point);
    }
  }
}

template <class Work>
double best_seconds(const Work& work)
{
  double best = HUGE_VAL;
  for (int repeat = 0; repeat < 7; ++repeat) {
    Stopwatch watch;
    work();
    best = std::min(best, watch.lap());
  }
  return best;
}

Form laplace_form()
{
  return over(faces, dot(grad(trial()), grad(test())) + trial() * test());
}

void time_smoother(const ControlMesh& mesh)
{
  Context context;
  const Model model(mesh, {}, context);
  const auto space = spline_space(model, hierarchy_for(model, {7}, context), BoundaryBasis::complete, context);
  const RunMatrix matrix = std::move(assemble(*space, laplace_form(), {}, context).scalar().interior);
  Vector row_sums;
  const ScaledMatrix scaled(matrix, row_sums, context);
  Singles target(matrix.size(), 1), guess = target, result = target;
  const double smoothing = best_seconds([&] {
    scaled.relax({target.data(), guess.data(), 1, 1, result.data()}, context);
  });
  // 49 values in half precision, and four vectors in single.
  const double moved = (49.0 * 2 + 4 * 4) * matrix.size();

  const Buffer<char> zeros(std::size_t{1} << 29, 0);
  const void* volatile found = nullptr;
  const double reading = best_seconds([&] { found = std::memchr(zeros.data(), 1, zeros.size()); });
  std::printf(R"({"smoother": %g, "memory": %g})"
              "\n",
              moved / smoothing, found == nullptr ? static_cast<double>(zeros.size()) / reading : 0);
}

void time_kernel()
{
  const Table& table = tile_patch(0).table({Sampling::Kind::gauss, 3});
  const LineTable line(3);
  const Buffer<double> ones(std::size_t{9} * lanes, 1);
  const Terms terms(laplace_form().integrals, true);
  Buffer<double> matrix(std::size_t{tile_size} * tile_size);
  constexpr int tiles = 100000;
  const double summing = best_seconds([&] {
    for (int tile = 0; tile < tiles; ++tile)
      piece_matrix(terms.blocks[0], {table.at_point(d0, 0), table.points(), tile_size, &line}, {ones.data(), 0, lanes},
                   matrix.data());
  });
  // For each column: 31 operations at each point, and 64 for each row of points.
  constexpr double operations = tile_size * (9 * 31 + 3 * 64);

  constexpr int size = 1000;
  const Matrix factor = Matrix::Ones(size, size);
  Matrix product(size, size);
  const double multiplying = best_seconds([&] {
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, size, size, size, 1, factor.data(), size, factor.data(),
                size, 0, product.data(), size);
  });
  std::printf(R"({"kernel": %g, "dgemm": %g})"
              "\n",
              operations * tiles / summing, 2.0 * size * size * size / multiplying);
}

void time_machine(const ControlMesh& mesh)
{
  time_smoother(mesh);
  time_kernel();
}

} // namespace
} // namespace subdiv::speed

int main(int count, char** words)
{
  using namespace subdiv;
  const std::vector<std::string> arguments(words + 1, words + count);
  Context context;
  const ControlMesh mesh = arguments.at(1) == "car" ? racing_car(context) : samples::read(arguments[1]);
  if (arguments[0] == "solve")
    speed::time_solve(mesh, arguments.at(2) == "graded" ? Refinement::graded : Refinement::uniform,
                      std::stoi(arguments.at(3)), std::stoi(arguments.at(4)));
  else if (arguments[0] == "scan")
    speed::time_scan(mesh, arguments.at(2) == "modes", std::stoi(arguments.at(3)));
  else if (arguments[0] == "nodes")
    speed::write_nodes(mesh, std::stoi(arguments.at(2)), arguments.at(3), {arguments.begin() + 4, arguments.end()});
  else if (arguments[0] == "limit")
    speed::time_limit_points(mesh);
  else
    speed::time_machine(mesh);
}
