#pragma once

#include <span>
#include <string>
#include <vector>

#include "graph/grid.hpp"

// Shapes in SVG's path syntax, which a canvas reads too.
namespace minmove::drawing {

/// To two decimals, without trailing zeros.
std::string short_number(double value);

/// The corners of a walk: its points without those that lie straight between their neighbours.
std::vector<Point> corners_of(std::span<const Vertex> walk, std::span<const Point> points);

std::string line_path(std::span<const Point> corners);
std::string circle_path(Point centre, double radius);

/// Each edge once, joined into long strokes.
std::string edges_path(const Adjacency& graph, std::span<const Point> points);

/// The borders of regions of cells. region[v] is 0 where the vertex belongs to none.
std::string outline_path(const Grid& grid, std::span<const int> region);

}  // namespace minmove::drawing
