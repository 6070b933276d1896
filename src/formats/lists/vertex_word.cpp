#include "formats/lists/vertex_word.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "formats/input/limits.hpp"
#include "formats/input/words.hpp"
#include "graph/graph_data.hpp"
#include "minmove/error.hpp"

namespace minmove::formats {
namespace {

std::optional<std::pair<Cell, Cell>> parse_rectangle(const Graph& graph, std::string_view word) {
  const std::size_t colon = word.find(':');
  if (!graph.data().grid || colon == std::string::npos) return {};
  const auto a = parse_cell(trim(word.substr(0, colon)));
  const auto b = parse_cell(trim(word.substr(colon + 1)));
  if (!a || !b) return {};
  return std::pair(Cell{std::min(a->x, b->x), std::min(a->y, b->y)},
                   Cell{std::max(a->x, b->x), std::max(a->y, b->y)});
}

}  // namespace

bool is_vertex_word(const Graph& graph, std::string_view word) {
  return graph.find(word) || (graph.data().grid && parse_cell(word)) ||
         parse_rectangle(graph, word);
}

void append_vertices(const Graph& graph, std::string_view word, std::vector<Vertex>& vertices) {
  const auto corners = parse_rectangle(graph, word);
  if (!corners) return vertices.push_back(graph.vertex(word));
  const Grid& grid = *graph.data().grid;
  const auto [low, high] = *corners;
  const std::size_t before = vertices.size();
  for (int y = std::max(low.y, 0); y <= std::min(high.y, grid.height - 1); ++y) {
    for (int x = std::max(low.x, 0); x <= std::min(high.x, grid.width - 1); ++x) {
      if (grid.at(x, y) != kNoVertex) vertices.push_back(grid.at(x, y));
    }
  }
  if (vertices.size() == before) {
    throw InputError(concat("the rectangle ", shown(word), " has no free cell; the map has ",
                            grid.width, " columns (x) and ", grid.height, " rows (y)"));
  }
  if (vertices.size() > kMostPebbles + static_cast<std::size_t>(graph.vertex_count())) {
    throw InputError(
        concat("the rectangles overlap in more cells than the limit of ", kMostPebbles));
  }
}

}  // namespace minmove::formats
