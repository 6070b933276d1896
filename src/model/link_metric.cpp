#include "model/link_metric.hpp"

#include <algorithm>

namespace minmove {

std::span<const Vertex> LinkMetric::within(Vertex v, double share) {
  const Links& links = instance_.links;
  share *= 1 + 1e-6 * share;
  if (links.kind() != LinkKind::radio) {
    if (!paths_) paths_.emplace(instance_.travel);
    return paths_->ball(v, static_cast<Length>(share * static_cast<double>(links.longest_span())));
  }
  found_.clear();
  const std::optional<Grid>& grid = instance_.graph.data().grid;
  if (!grid) {
    links.spatial_index().within(instance_.graph.position(v), share * links.radio(), found_);
    return found_;
  }
  const double radius = share * links.radio() / grid->cell_size;
  const auto cells =
      static_cast<int>(std::min<double>(radius, std::max(grid->width, grid->height)));
  const Cell centre = grid->cell_of_vertex[v];
  for (int y = std::max(centre.y - cells, 0); y <= std::min(centre.y + cells, grid->height - 1);
       ++y) {
    for (int x = std::max(centre.x - cells, 0); x <= std::min(centre.x + cells, grid->width - 1);
         ++x) {
      const double across = x - centre.x;
      const double down = y - centre.y;
      if (across * across + down * down <= radius * radius && grid->at(x, y) != kNoVertex)
        found_.push_back(grid->at(x, y));
    }
  }
  return found_;
}

}  // namespace minmove
