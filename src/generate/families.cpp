#include "generate/families.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "base/text.hpp"
#include "formats/input/limits.hpp"
#include "graph/graph_data.hpp"
#include "minmove/error.hpp"

namespace minmove {
namespace generation {
namespace {

Vertex largest_component(const SpanningForest& forest) {
  const auto size = [&](Vertex c) {
    return forest.component_begin[c + 1] - forest.component_begin[c];
  };
  Vertex largest = 0;
  for (Vertex c = 1; c < forest.component_count(); ++c) {
    if (size(c) > size(largest)) largest = c;
  }
  return largest;
}

/// The mean degree, which a complete graph's caps.
double checked_degree(const GenerateOptions& options) {
  if (!(options.degree > 0)) throw InputError("the degree must be above 0");
  const double degree = std::min<double>(options.degree, options.vertices - 1);
  if (degree * options.vertices / 2 > formats::kMostEdges) {
    throw InputError(concat("that degree gives more than ", formats::kMostEdges, " edges"));
  }
  return degree;
}

/// A random tree, and each other pair of vertices as an edge with probability `chance`.
Graph tree_with_chords(const GenerateOptions& options, Vertex window, double chance,
                       Random& random) {
  GraphBuilder builder;
  builder.add_numbered_vertices(options.vertices);
  const auto join = [&](Vertex u, Vertex v) {
    builder.add_edge(u, v, 1 + random.below(options.longest_edge));
  };
  // The gaps between chosen pairs are geometric, so a sparse graph takes linear time.
  const auto gap = [&] {
    if (chance <= 0) return HUGE_VAL;
    return chance >= 1 ? 0 : std::floor(std::log1p(-random.real()) / std::log1p(-chance));
  };
  double next = gap();
  for (Vertex v = 1; v < options.vertices; ++v) {
    const Vertex parent = v - 1 - random.below(window > 0 ? std::min(window, v) : v);
    join(parent, v);
    for (; next < v; next += 1 + gap()) {
      if (static_cast<Vertex>(next) != parent) join(static_cast<Vertex>(next), v);
    }
    next -= v;
  }
  return builder.build();
}

Graph make_path(const GenerateOptions& options, Random& random) {
  return tree_with_chords(options, 1, 0, random);
}

Graph make_tree(const GenerateOptions& options, Random& random) {
  return tree_with_chords(options, options.window, 0, random);
}

Graph make_random(const GenerateOptions& options, Random& random) {
  const double n = options.vertices;
  const double chords = checked_degree(options) * n / 2 - (n - 1);
  return tree_with_chords(options, 0, n > 2 ? chords / ((n - 1) * (n - 2) / 2) : 0, random);
}

Graph make_grid(const GenerateOptions& options, Random& random) {
  if (!(options.obstacles >= 0 && options.obstacles < 1)) {
    throw InputError("the share of obstacles must be at least 0 and below 1");
  }
  GridMap map;
  const int side = options.width + options.height > 0
                       ? std::max(options.width, options.height)
                       : static_cast<int>(std::lround(std::sqrt(options.vertices)));
  map.width = options.width > 0 ? options.width : side;
  map.height = options.height > 0 ? options.height : side;
  if (std::int64_t{map.width} * map.height > formats::kMostVertices) {
    throw InputError(concat("a grid may have at most ", formats::kMostVertices, " cells"));
  }
  map.free.resize(static_cast<std::size_t>(map.width) * map.height);
  for (std::uint8_t& cell : map.free) cell = random.chance(options.obstacles) ? 0 : 1;
  map.free[map.free.size() / 2] = 1;

  const Graph whole = grid_graph(map);
  const SpanningForest& forest = whole.data().forest;
  const Vertex kept = largest_component(forest);
  for (std::size_t cell = 0; cell < map.free.size(); ++cell) {
    const Vertex v = whole.data().grid->vertex_of_cell[cell];
    if (v != kNoVertex && forest.component[v] != kept) map.free[cell] = 0;
  }
  return grid_graph(map);
}

double distance_between(Point a, Point b) {
  return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/// Sorts the points into columns as wide as the radius, and returns the pairs within it.
std::vector<Edge> close_pairs(std::vector<Point>& points, double radius) {
  const auto key = [&](Point p) { return std::array{std::floor(p.x / radius), p.y, p.x}; };
  std::sort(points.begin(), points.end(), [&](Point a, Point b) { return key(a) < key(b); });
  const auto count = static_cast<Vertex>(points.size());
  std::vector<Edge> pairs;
  Vertex beside = 0;
  for (Vertex u = 0; u < count; ++u) {
    const double column = key(points[u])[0], y = points[u].y;
    const auto scan = [&](Vertex v, double in_column) {
      for (; v < count && key(points[v])[0] == in_column && points[v].y <= y + radius; ++v) {
        if (distance_between(points[u], points[v]) <= radius) pairs.push_back({u, v});
      }
    };
    const std::array first{column + 1, y - radius, 0.0};
    while (beside < count && key(points[beside]) < first) ++beside;
    scan(u + 1, column);
    scan(beside, column + 1);
  }
  return pairs;
}

/// Points with whole coordinates, one for each 100 x 100 of a square. Lengths are rounded up.
Graph make_geometric(const GenerateOptions& options, Random& random) {
  constexpr double kSpacing = 100;
  const double radius =
      std::max(1.0, kSpacing * std::sqrt(checked_degree(options) / std::numbers::pi));
  const int side = static_cast<int>(kSpacing * std::sqrt(options.vertices));
  std::vector<Point> points(options.vertices);
  for (Point& point : points) {
    point.x = random.below(side);
    point.y = random.below(side);
  }
  const std::vector<Edge> edges = close_pairs(points, radius);
  const SpanningForest forest = spanning_forest(Adjacency(options.vertices, edges));
  const Vertex kept = largest_component(forest);

  GraphBuilder builder;
  builder.add_numbered_vertices(forest.component_begin[kept + 1] - forest.component_begin[kept]);
  std::vector<Vertex> renamed(points.size(), kNoVertex);
  for (Vertex v = 0, next = 0; v < options.vertices; ++v) {
    if (forest.component[v] == kept) builder.set_position(renamed[v] = next++, points[v]);
  }
  for (const auto [u, v] : edges) {
    if (renamed[u] == kNoVertex) continue;
    builder.add_edge(renamed[u], renamed[v], std::ceil(distance_between(points[u], points[v])));
  }
  return builder.build();
}

struct Family {
  std::string_view name;
  Graph (*make)(const GenerateOptions&, Random&);
};
constexpr std::array<Family, 5> kFamilies{{{"path", make_path},
                                           {"tree", make_tree},
                                           {"grid", make_grid},
                                           {"random", make_random},
                                           {"geometric", make_geometric}}};

}  // namespace

Graph random_graph(const GenerateOptions& options, Random& random) {
  std::string names;
  for (const Family& family : kFamilies) {
    if (family.name == options.family) return family.make(options, random);
    names += concat(names.empty() ? "" : ", ", family.name);
  }
  throw InputError(concat("unknown graph family '", options.family, "'; choose from ", names));
}

}  // namespace generation

std::vector<std::string> graph_families() {
  std::vector<std::string> names;
  for (const auto& family : generation::kFamilies) names.emplace_back(family.name);
  return names;
}

}  // namespace minmove
