#include <minmove/draw.hpp>
#include <minmove/read.hpp>
#include <minmove/solve.hpp>

// Reading, solving and drawing between them need every library that minmove links.
int main(int, char** argv) {
  minmove::Problem problem;
  problem.graph = minmove::read_graph(argv[1]);
  problem.starts = {problem.graph.vertex("a"), problem.graph.vertex("d")};
  const minmove::Result result = minmove::solve(problem);
  return result.cost == 2 && minmove::to_svg(problem, result).starts_with("<svg") ? 0 : 1;
}
