#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "minmove/problem.hpp"
#include "minmove/result.hpp"

// Every reader takes "-" for standard input, opens .gz, .bz2 and .xz, and throws InputError.
namespace minmove {

struct ReadOptions {
  std::string format;  ///< Empty recognises it from the content.
  std::string length;  ///< The attribute or column that holds lengths.
  bool unit_lengths = false;
  bool diagonal = false;
  std::string coordinates;  ///< A file of vertex positions.
};

Graph read_graph(const std::string& path, const ReadOptions& options = {});

/// A graph file gives only `problem.graph`; a JSON instance gives the whole problem.
struct Input {
  Problem problem;
  bool is_instance = false;
};

Input read_input(const std::string& path, const ReadOptions& options = {});

/// Each word is a vertex, a rectangle "x1,y1:x2,y2" on a grid, or "@FILE" with one of those a line.
std::vector<Vertex> parse_vertices(const Graph& graph, std::span<const std::string> words,
                                   const ReadOptions& options = {});

struct Pebbles {
  std::vector<Vertex> starts;
  std::vector<std::string> names;      ///< Empty, or one for each pebble.
  std::vector<double> snap_distances;  ///< Empty, unless the pebbles were given as points.
  std::vector<std::string> notes;
};

Pebbles read_pebbles(const Graph& graph, const std::string& path,
                     std::optional<std::size_t> count = {}, const ReadOptions& options = {});

/// Puts a pebble on the vertex nearest to each point.
Pebbles snap_points(const Graph& graph, std::span<const Point> points);

std::vector<Edge> read_links(const Graph& graph, const std::string& path,
                             const ReadOptions& options = {});

/// A saved plan (JSON, CSV, GeoJSON or .scen) as its file states it: nothing is checked but the
/// vertex names. A distance that the file does not give is NaN.
Result read_plan(const Graph& graph, const std::string& path, const ReadOptions& options = {});

}  // namespace minmove
