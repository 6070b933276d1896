#include "goals/connected/max/region.hpp"

#include <algorithm>

namespace minmove::connected::bottleneck {

Region::Region(const Adjacency& links, const BitRows& reach, int pebbles, Restriction restriction)
    : restriction_(std::move(restriction)),
      pebbles_(pebbles),
      links_(links.induced(restriction_.sites)),
      rows_(size(), reach.words() + words_for(restriction_.groups.size())),
      all_groups_(first_bits(pebbles)) {
  for (Vertex v = 0; v < size(); ++v) {
    const BitView row = reach[restriction_.sites[v]];
    std::copy(row.begin(), row.end(), rows_[v].begin());
  }
  all_groups_.resize(rows_.words());
  auto group = static_cast<int>(64 * reach.words());
  for (const auto& sites : restriction_.groups) {
    for (const Vertex v : from_arena(sites)) set_bit(rows_[v], group);
    set_bit(all_groups_, group++);
  }
}

std::vector<Vertex> Region::members(int group) const {
  std::vector<Vertex> sites;
  for (Vertex v = 0; v < size(); ++v) {
    if (has_bit(rows_[v], group)) sites.push_back(v);
  }
  return sites;
}

Bits Region::missed_groups(std::span<const Vertex> sites) const {
  Bits missed = all_groups_;
  for (const Vertex v : sites) remove_bits(missed, rows_[v]);
  return missed;
}

std::vector<Vertex> Region::to_arena(std::span<const Vertex> sites) const {
  std::vector<Vertex> outer;
  outer.reserve(sites.size());
  for (const Vertex v : sites) outer.push_back(restriction_.sites[v]);
  return outer;
}

}  // namespace minmove::connected::bottleneck
