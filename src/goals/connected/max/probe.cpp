#include "goals/connected/max/probe.hpp"

#include "goals/connected/max/pocket.hpp"

namespace minmove::connected::bottleneck {
namespace {

/// Most radii fall to a few small tables, so the prover starts alone.
constexpr int kHeadStartTerminals = 5;

}  // namespace

Probe::Probe(Radius radius, Tree hint, double search_share, std::uint64_t seed)
    : radius_(std::move(radius)),
      random_(seed),
      search_share_(search_share),
      prover_(radius_, random_.next()),
      hint_(std::move(hint)) {}

void Probe::advance(std::int64_t allowed, const StopCheck& stop) {
  const std::int64_t limit = steps() + allowed;
  const std::int64_t head_start =
      SteinerTable::steps(radius_.arena.graph().links, kHeadStartTerminals);
  while (steps() < limit && !solution_ && !is_refuted() && !stop()) {
    const auto proving = static_cast<double>(prover_.steps() + prover_.next_steps());
    const auto due =
        static_cast<std::int64_t>(search_share_ * proving) - head_start - search_steps_;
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
  search_->run(before + std::min(steps, next_restart_ - search_steps_), stop);
  search_steps_ += search_->steps() - before;
  if (!search_->is_staffed() || has_closed_pocket_) return;
  hint_ = region_->to_arena(search_->current());
  solution_ = radius_.complete(*region_, search_->current());
  search_.reset();
}

/// Looks into what the local search is stuck on. The next one starts from a way out of that, from
/// where this one ended, from the prover's best tree, or from nothing.
void Probe::choose_hint(const StopCheck& stop) {
  PocketFinding pocket;
  if (2 * pocket_steps_ < search_steps_) {
    pocket = examine_pocket(*region_, search_->current(), search_steps_ * 2, random_, stop);
    pocket_steps_ += pocket.steps;
    search_steps_ += pocket.steps;
    has_closed_pocket_ = pocket.is_refuted;
  }
  switch (random_.below(pocket.way_out.empty() ? 3 : 5)) {
    case 0:
      hint_ = region_->to_arena(search_->current());
      break;
    case 1:
      hint_ = prover_.nearest_miss();
      break;
    case 2:
      hint_.clear();
      break;
    default:
      hint_ = region_->to_arena(pocket.way_out);
  }
}

bool Probe::restart_search(const StopCheck& stop) {
  if (search_) choose_hint(stop);
  search_.reset();
  if (!region_ || prover_.root().sites.size() < static_cast<std::size_t>(region_->size())) {
    region_ = radius_.region(prover_.root());
  }
  const int pebbles = region_->pebble_count();
  search_.emplace(*region_, random_);
  const bool started = search_->start_from(region_->from_arena(hint_), stop);
  search_steps_ += search_->steps() + SteinerTable::steps(region_->links(), 2);
  next_restart_ = search_steps_ + search_steps_ / 2 + std::int64_t{100} * pebbles * pebbles;
  return started;
}

}  // namespace minmove::connected::bottleneck
