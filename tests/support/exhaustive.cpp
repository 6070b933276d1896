// Shares no code with the solvers or the checker: all-pairs distances, and every plan in turn.
#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <stdexcept>

#include "graph/graph_data.hpp"
#include "support/oracle.hpp"

namespace minmove::testing {
namespace {

using Set = std::uint64_t;
constexpr double kFar = std::numeric_limits<double>::infinity();

Set only(Vertex v) { return Set{1} << v; }

Set set_of(const std::vector<Vertex>& vertices) {
  Set set = 0;
  for (const Vertex v : vertices) set |= only(v);
  return set;
}

Set spread(Set from, Set within, const std::vector<Set>& around) {
  for (Set fresh = from; fresh != 0;) {
    const Set next = around[std::countr_zero(fresh)] & within & ~from;
    from |= next;
    fresh = (fresh & (fresh - 1)) | next;
  }
  return from;
}

// A wall blocks the view if its closed square meets the segment between the two centres.
bool sees(const Grid& grid, Vertex u, Vertex v) {
  const Cell a = grid.cell_of_vertex[u];
  const Cell b = grid.cell_of_vertex[v];
  for (int y = std::min(a.y, b.y); y <= std::max(a.y, b.y); ++y) {
    for (int x = std::min(a.x, b.x); x <= std::max(a.x, b.x); ++x) {
      const int off_line = std::abs((b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x));
      if (grid.at(x, y) == kNoVertex && 2 * off_line <= std::abs(b.x - a.x) + std::abs(b.y - a.y))
        return false;
    }
  }
  return true;
}

class Exhaustive {
 public:
  explicit Exhaustive(const Problem& problem)
      : problem_(problem),
        n_(problem.graph.vertex_count()),
        distance_(n_, std::vector<double>(n_, kFar)),
        adjacent_(n_),
        linked_(n_),
        sources_(set_of(problem.sources)),
        targets_(set_of(problem.targets)),
        banned_(sources_ | targets_ | set_of(problem.avoid)),
        fixed_(set_of(problem.fixed)) {
    find_distances();
    find_links();
  }

  std::optional<double> optimum() {
    place(0, 0, 0);
    return best_ < kFar ? std::optional(best_) : std::nullopt;
  }

 private:
  void find_distances() {
    for (Vertex u = 0; u < n_; ++u) {
      distance_[u][u] = 0;
      const auto around = problem_.graph.neighbours(u);
      for (std::size_t i = 0; i < around.size(); ++i) {
        distance_[u][around[i]] = problem_.graph.length(u, i);
        adjacent_[u] |= only(around[i]);
      }
    }
    for (Vertex via = 0; via < n_; ++via) {
      for (auto& row : distance_) {
        for (Vertex v = 0; v < n_; ++v) row[v] = std::min(row[v], row[via] + distance_[via][v]);
      }
    }
  }

  bool is_link(Vertex u, Vertex v) const {
    if (problem_.range) return distance_[u][v] <= *problem_.range + 1e-9;
    if (problem_.radio) {
      const Point a = problem_.graph.position(u);
      const Point b = problem_.graph.position(v);
      return std::hypot(a.x - b.x, a.y - b.y) <= *problem_.radio + 1e-9 &&
             (!problem_.line_of_sight || sees(*problem_.graph.data().grid, u, v));
    }
    if (!problem_.links) return (adjacent_[u] & only(v)) != 0;
    return std::any_of(problem_.links->begin(), problem_.links->end(), [&](Edge link) {
      return (only(link.u) | only(link.v)) == (only(u) | only(v));
    });
  }

  void find_links() {
    for (Vertex u = 0; u < n_; ++u) {
      for (Vertex v = 0; v < n_; ++v) {
        if (u != v && is_link(u, v)) linked_[u] |= only(v);
      }
    }
  }

  bool may_join(Set held, Vertex v) const {
    if ((banned_ & only(v)) != 0 || (problem_.distinct && (held & only(v)) != 0)) return false;
    if (problem_.goal == Goal::independent) return (held & (linked_[v] | only(v))) == 0;
    return problem_.goal != Goal::clique || (held & ~(linked_[v] | only(v))) == 0;
  }

  bool is_complete(Set held) const {
    if (problem_.goal == Goal::connected) return spread(held & (~held + 1), held, linked_) == held;
    return problem_.goal != Goal::cut || (spread(sources_, ~held, adjacent_) & targets_) == 0;
  }

  void place(std::size_t pebble, Set held, double cost) {
    if (cost >= best_) return;
    if (pebble == problem_.starts.size()) {
      if (is_complete(held)) best_ = cost;
      return;
    }
    const Vertex start = problem_.starts[pebble];
    for (Vertex step = 0; step < n_; ++step) {
      const Vertex v = (start + step) % n_;
      const double distance = distance_[start][v];
      if (distance == kFar || !may_join(held, v) || (v != start && (fixed_ & only(start)) != 0))
        continue;
      const double price = problem_.minimize != Measure::num ? distance : v != start ? 1 : 0;
      place(pebble + 1, held | only(v),
            problem_.minimize == Measure::max ? std::max(cost, price) : cost + price);
    }
  }

  const Problem& problem_;
  Vertex n_;
  std::vector<std::vector<double>> distance_;
  std::vector<Set> adjacent_;
  std::vector<Set> linked_;
  Set sources_;
  Set targets_;
  Set banned_;
  Set fixed_;
  double best_ = kFar;
};

}  // namespace

std::optional<double> exhaustive_optimum(const Problem& problem) {
  if (problem.graph.vertex_count() > 64)
    throw std::invalid_argument("too large for exhaustive search");
  return Exhaustive(problem).optimum();
}

}  // namespace minmove::testing
