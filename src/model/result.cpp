#include "minmove/result.hpp"

namespace minmove {

std::vector<Vertex> Result::ends() const {
  std::vector<Vertex> vertices;
  vertices.reserve(moves.size());
  for (const Move& move : moves) vertices.push_back(move.to);
  return vertices;
}

double Result::gap() const {
  if (!cost) return 1;
  return *cost > lower_bound ? 1 - lower_bound / *cost : 0;
}

}  // namespace minmove
