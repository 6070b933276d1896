#include "goals/connected/max/probe.hpp"

namespace minmove::connected::bottleneck {
namespace {

/// Most radii fall to a few small tables, so the prover starts alone.
constexpr int kHeadStartTerminals = 6;

}  // namespace

Probe::Probe(Radius radius, Tree hint, double search_share, std::uint64_t seed)
    : radius_(std::move(radius)),
      random_(seed),
      search_share_(search_share),
      prover_(radius_, random_.next()),
      hint_(std::move(hint)),
      search_steps_(0) {}

void Probe::advance(std::int64_t allowed, const StopCheck& stop) {
  const std::int64_t limit = steps() + allowed;
  const std::int64_t head_start = SteinerTable::steps(radius_.arena.links(), kHeadStartTerminals);
  while (steps() < limit && !solution_ && !is_refuted() && !stop()) {
    const auto proving = static_cast<double>(prover_.steps() + prover_.next_steps() - head_start);
    const auto due = static_cast<std::int64_t>(search_share_ * proving) - search_steps_;
    if (due > 0) {
      search_for(std::min(due, limit - steps()), stop);
    } else {
      prover_.step(stop);
      solution_ = prover_.solution();
    }
  }
}

void Probe::search_for(std::int64_t steps, const StopCheck& stop) {
  if (!search_ || search_steps_ >= next_restart_) {
    if (!restart_search(stop)) {
      search_.reset();
      hint_ = prover_.nearest_miss();
      search_steps_ += steps;
      return;
    }
  }
  const std::int64_t before = search_->steps();
  search_->run(before + steps, stop);
  search_steps_ += search_->steps() - before;
  if (!search_->is_staffed()) return;
  hint_ = region_->to_arena(search_->current());
  solution_ = radius_.complete(*region_, search_->current());
  search_.reset();
}

/// Starts from the hint, from the prover's best tree, or from nothing.
bool Probe::restart_search(const StopCheck& stop) {
  if (search_) {
    const int choice = random_.below(3);
    hint_ = choice == 0   ? region_->to_arena(search_->current())
            : choice == 1 ? prover_.nearest_miss()
                          : Tree{};
  }
  search_.reset();
  if (!region_ || prover_.root().sites.size() < static_cast<std::size_t>(region_->size())) {
    region_ = radius_.region(prover_.root());
  }
  const int pebbles = region_->pebble_count();
  weights_ = {std::vector<Weight>(region_->size(), 1), pebbles};
  search_.emplace(*region_, weights_, TreeSearch::Aim::staffed, random_);
  const bool started = search_->start_from(region_->from_arena(hint_), stop);
  search_steps_ += search_->steps() + SteinerTable::steps(region_->links(), 2);
  next_restart_ = search_steps_ + search_steps_ / 4 + std::int64_t(2000) * pebbles * pebbles;
  return started;
}

}  // namespace minmove::connected::bottleneck
