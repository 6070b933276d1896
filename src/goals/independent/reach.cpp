#include "goals/independent/reach.hpp"

#include <algorithm>

namespace minmove::independent {

Reach::Reach(const Crowd& crowd, const SiteSet* only)
    : crowd_(&crowd), only_(only), paths_(crowd.travel()), scratch_(crowd.travel().vertex_count()) {
  for (int mover = 0; mover < crowd.size(); ++mover) {
    if (mover == 0 || crowd.starts()[mover] != crowd.starts()[mover - 1]) {
      groups_.emplace_back().first_mover = mover;
    }
    ++groups_.back().count;
  }
}

void Reach::explore(Group& group, Length radius, const StopCheck& stop) {
  if (radius < group.known_below) return;
  remembered_ -= group.sites.size();
  group.sites.clear();
  group.distances.clear();
  group.known_below = kInfinite;
  std::uint32_t steps = 0;
  paths_.run(crowd_->starts().subspan(group.first_mover, 1), kInfinite,
             [&](Vertex v, Length distance) {
               if (distance > radius || (++steps % 4096 == 0 && stop())) {
                 group.known_below = distance;
                 return false;
               }
               if (only_ != nullptr ? only_->contains(v) : crowd_->is_site(v)) {
                 group.sites.push_back(v);
                 group.distances.push_back(distance);
               }
               return true;
             });
  remembered_ += group.sites.size();
}

void Reach::forget_if_full(Group& group) {
  constexpr std::size_t kMostRemembered = 8'000'000;
  if (remembered_ <= kMostRemembered) return;
  remembered_ -= group.sites.size();
  group = {group.first_mover, group.count, 0, {}, {}};
}

std::optional<Reach::Question> Reach::within(Length radius, const StopCheck& stop) {
  constexpr std::size_t kMostWords = 16'000'000;
  Question question{{}, kInfinite};
  std::size_t words = 0;
  for (Group& group : groups_) {
    explore(group, radius, stop);
    if (stop() || words > kMostWords) return std::nullopt;
    std::size_t i = 0;
    for (; i < group.sites.size() && group.distances[i] <= radius; ++i)
      scratch_.add(group.sites[i]);
    question.next_radius = std::min(
        question.next_radius, i < group.sites.size() ? group.distances[i] : group.known_below);
    question.demands.push_back(scratch_.take_demand(group.count));
    words += question.demands.back().sites.size();
    forget_if_full(group);
  }
  return question;
}

std::vector<Seat> Reach::seats(std::span<const Vertex> ends) const {
  std::vector<Seat> found;
  for (std::size_t demand = 0; demand < groups_.size(); ++demand) {
    for (const Vertex end : ends.subspan(groups_[demand].first_mover, groups_[demand].count)) {
      found.push_back({static_cast<int>(demand), end});
    }
  }
  return found;
}

std::vector<Trip> Reach::trips(std::span<const Seat> seats, Length radius, const StopCheck& stop) {
  std::vector<Trip> found(crowd_->size());
  std::vector<int> seated(groups_.size());
  for (const auto [demand, site] : seats) {
    found[groups_[demand].first_mover + seated[demand]++] = {site, radius};
  }
  for (Group& group : groups_) {
    if (stop()) break;
    explore(group, radius, stop);
    for (Trip& trip : std::span(found).subspan(group.first_mover, group.count)) {
      const auto place = std::find(group.sites.begin(), group.sites.end(), trip.end);
      if (place != group.sites.end()) trip.length = group.distances[place - group.sites.begin()];
    }
    forget_if_full(group);
  }
  return found;
}

}  // namespace minmove::independent
