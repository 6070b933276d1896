#pragma once

#include <string_view>
#include <vector>

#include "minmove/graph.hpp"

namespace minmove::formats {

/// Whether the word is a vertex, or on a grid has the form of a cell or a rectangle.
bool is_vertex_word(const Graph& graph, std::string_view word);

/// Appends a vertex, or the free cells of a rectangle "x1,y1:x2,y2". Throws InputError.
void append_vertices(const Graph& graph, std::string_view word, std::vector<Vertex>& vertices);

}  // namespace minmove::formats
