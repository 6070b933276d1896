// Times the tree methods against the paper's recurrences, and on ten times the vertices.
//
//     bench_trees [VERTICES PEBBLES]
//
// The library's time is that of a whole solve() on one thread: checking the problem, solving it,
// and tracing and checking the plan. Exits with 1 if an optimum differs.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <string>
#include <vector>

#include "minmove/error.hpp"
#include "minmove/generate.hpp"
#include "minmove/solve.hpp"
#include "paper_recurrences.hpp"

namespace {

using namespace minmove;

struct Shape {
  const char* name;
  Vertex window;
};

/// Half of the pebbles are spread out, and half are stacked in five heaps.
Problem tree_problem(Shape shape, Vertex vertices, int pebbles) {
  GenerateOptions options;
  options.vertices = vertices;
  options.window = shape.window;
  options.pebbles = pebbles / 2;
  Problem problem = generate(options);
  options.pebbles = pebbles - options.pebbles;
  options.heaps = std::min(5, options.pebbles);
  options.heap_size = 1;
  for (const Vertex start : generate(options).starts) problem.starts.push_back(start);
  return problem;
}

/// The median processor time over as many runs as fit in half a second, and at least one.
template <class Task>
double milliseconds(Task task) {
  std::vector<double> times;
  for (double total = 0; total < 500; total += times.back()) {
    const std::clock_t start = std::clock();
    task();
    times.push_back(1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  std::sort(times.begin(), times.end());
  return times[times.size() / 2];
}

bool compare(Shape shape, const Problem& small, const Problem& large) {
  Options options;
  options.method = "paper";
  options.threads = 1;
  Length optimum = 0;
  Result result, large_result;
  const double paper = milliseconds([&] { optimum = bench::paper_optimum(small); });
  const double ours = milliseconds([&] { result = solve(small, options); });
  const double ours_large = milliseconds([&] { large_result = solve(large, options); });
  const bool agree = optimum == kInfinite ? result.status == Status::infeasible
                                          : result.status == Status::optimal &&
                                                result.cost == static_cast<double>(optimum);
  const bool settled =
      large_result.status != Status::feasible && large_result.status != Status::unknown;
  std::printf("| %s %s | %s | %.0f | %s | %.0f | %.2f | %.0f | %.2f | %.1f |\n",
              std::string(to_string(small.goal)).c_str(),
              std::string(to_string(small.minimize)).c_str(), shape.name, result.cost.value_or(-1),
              agree && settled ? "yes" : "NO", paper, ours, paper / ours, ours_large,
              ours_large / ours);
  std::fflush(stdout);
  return agree && settled;
}

bool compare_all(Vertex vertices, int pebbles) {
  std::printf("%d vertices, %d pebbles\n\n", vertices, pebbles);
  std::puts(
      "| problem | tree | cost | costs agree | paper, ms | minmove, ms | speed-up "
      "| 10 times the vertices, ms | growth |\n|---|---|--:|---|--:|--:|--:|--:|--:|");
  bool agree = true;
  for (const Shape shape : {Shape{"bushy", 0}, Shape{"deep", 4}}) {
    Problem small = tree_problem(shape, vertices, pebbles);
    Problem large = tree_problem(shape, 10 * vertices, pebbles);
    for (const Goal goal : {Goal::connected, Goal::independent}) {
      for (const Measure measure : {Measure::sum, Measure::num}) {
        small.goal = large.goal = goal;
        small.minimize = large.minimize = measure;
        agree = compare(shape, small, large) && agree;
      }
    }
  }
  return agree;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc != 1 && argc != 3) throw InputError("usage: bench_trees [VERTICES PEBBLES]");
    const Vertex vertices = argc == 3 ? std::atoi(argv[1]) : 20'000;
    return compare_all(vertices, argc == 3 ? std::atoi(argv[2]) : 500) ? 0 : 1;
  } catch (const InputError& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
