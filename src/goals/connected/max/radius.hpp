#pragma once

#include "goals/connected/max/arena.hpp"
#include "goals/connected/max/region.hpp"

namespace minmove::connected::bottleneck {

/// The question whether some plan moves no pebble farther than a radius. It does exactly if a
/// connected set of sites meets every pebble's ball and can be staffed: matched to different
/// pebbles that reach them. The other pebbles join in anywhere, unless ends must be distinct.
struct Radius {
  const Arena& arena;
  bool distinct;
  Cost length;
  BitRows reach;

  Region region(Restriction restriction) const {
    return {arena.graph().links, reach, arena.pebble_count(), std::move(restriction)};
  }
  /// All sites that some pebble reaches.
  Restriction unrestricted() const;

  /// Turns a staffed tree into the ends of a plan, in the arena's numbers. For distinct ends it
  /// must grow to a site for each pebble. If it cannot, this returns nothing and adds a group to
  /// the region that the tree misses and every plan meets.
  std::optional<Tree> complete(Region& region, Tree tree) const;
};

}  // namespace minmove::connected::bottleneck
