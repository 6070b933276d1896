#include "goals/connected/max/radius_search.hpp"

#include <algorithm>
#include <memory>

#include "goals/connected/max/probe.hpp"
#include "model/cover.hpp"

namespace minmove::connected::bottleneck {
namespace {

class Side {
 public:
  Side(const Instance& instance, const Arena& arena, Search& search, bool from_below,
       std::uint64_t seed)
      : instance_(instance),
        arena_(arena),
        search_(search),
        from_below_(from_below),
        random_(seed),
        patience_(SteinerTable::steps(arena.links(), 8) + 20'000'000) {}

  /// A slice of work.
  bool operator()() {
    const std::int64_t limit = steps_ + patience_;
    while (steps_ < limit && is_open()) work();
    return is_open();
  }

 private:
  Cost ceiling() const { return std::min(search_.best_cost(), arena_.radius() + 1); }
  bool is_open() { return search_.bound() < ceiling() && !search_.stopped(); }
  bool matters(Cost radius) const { return search_.bound() <= radius && radius < ceiling(); }

  Cost next_radius() {
    const Cost low = search_.bound();
    const Cost high = std::max(ceiling() - 1, low);
    return from_below_ ? low + static_cast<Cost>(static_cast<double>(high - low) * stride_)
                       : high - static_cast<Cost>(static_cast<double>(high - low) * stride_);
  }

  void work() {
    const Cost radius = probe_ && matters(probe_->length()) ? probe_->length() : next_radius();
    const StopCheck stop = [&] { return !matters(radius) || search_.stopped(); };
    if (!probe_ || probe_->length() != radius) {
      Radius question{arena_, instance_.distinct, radius, arena_.reach(radius, stop)};
      if (stop()) return;
      probe_ =
          std::make_unique<Probe>(std::move(question), arena_.sites_of(search_.best_plan().ends),
                                  from_below_ ? 0.25 : 2, random_.next());
    }
    const std::int64_t before = probe_->steps();
    probe_->advance(patience_, stop);
    steps_ += probe_->steps() - before;
    if (probe_->solution() || probe_->is_refuted()) {
      const bool as_hoped = probe_->is_refuted() == from_below_;
      if (probe_->solution()) {
        offer(*probe_->solution());
      } else {
        search_.raise_bound(arena_.next_radius(radius), kRadiusSearch);
      }
      if (!as_hoped || probe_->steps() < patience_ / 4) stride_ = std::min(2 * stride_, 0.5);
      probe_.reset();
    } else if (probe_->steps() > (stride_ < 0.1 ? steps_ / 2 : steps_ / 8)) {
      stride_ /= 2;
      if (next_radius() != radius) probe_.reset();
    }
  }

  void offer(const Tree& sites) {
    std::vector<Vertex> ends;
    for (const Vertex site : sites) ends.push_back(arena_.vertex(site));
    auto plan = cover(instance_, ends, {}, arena_.distances_to(sites), search_.stop_check());
    if (plan) search_.offer(std::move(*plan), kRadiusSearch);
  }

  const Instance& instance_;
  const Arena& arena_;
  Search& search_;
  bool from_below_;
  Random random_;
  std::int64_t patience_;
  std::int64_t steps_ = 0;
  double stride_ = 0.5;
  std::unique_ptr<Probe> probe_;
};

}  // namespace

void search_radii(const Instance& instance, const Arena& arena, Search& search) {
  Random random(search.seed());
  std::vector<std::function<bool()>> tasks;
  for (int i = 0; i < std::clamp(search.threads(), 2, 6); ++i) {
    auto side = std::make_shared<Side>(instance, arena, search, i == 0, random.next());
    tasks.emplace_back([side] { return (*side)(); });
  }
  search.take_turns(tasks);
}

}  // namespace minmove::connected::bottleneck
