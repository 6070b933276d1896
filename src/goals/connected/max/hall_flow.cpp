#include "goals/connected/max/hall_flow.hpp"

#include <algorithm>

namespace minmove::connected::bottleneck {
namespace {

constexpr double kNoFlow = 1e-7;

class PebbleFlow {
 public:
  PebbleFlow(const BitRows& reach, int pebbles, std::vector<Vertex> sites)
      : reach_(reach),
        sites_(std::move(sites)),
        spare_(pebbles, 1.0),
        has_spare_(first_bits(pebbles)),
        exhausted_(reach.words()),
        served_(pebbles),
        wanted_by_(pebbles),
        visit_(sites_.size()) {}

  /// Returns the amount sent to the site along one augmenting path, or 0.
  double augment(int site, double need) {
    seen_ = exhausted_;
    queue_.assign(1, site);
    visit_[site].search = ++search_;
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const int at = queue_[next];
      const int spare = first_common_bit(reach_[sites_[at]], has_spare_);
      if (spare >= 0) return push(spare, at, site, need);
      for_each_new_bit(reach_[sites_[at]], seen_, [&](int pebble) {
        wanted_by_[pebble] = at;
        for (const Service& service : served_[pebble]) {
          if (visit_[service.site].search == search_) continue;
          visit_[service.site] = {search_, pebble, service.amount};
          queue_.push_back(service.site);
        }
      });
    }
    exhausted_ = seen_;
    return 0;
  }

  /// The pebbles that failed searches saw, split where no site joins them.
  std::vector<Bits> exhausted_parts() const {
    std::vector<Bits> parts;
    for (const Vertex site : sites_) {
      if (!is_subset(reach_[site], exhausted_)) continue;
      Bits joined(reach_[site].begin(), reach_[site].end());
      std::erase_if(parts, [&](const Bits& part) {
        if (!intersect(part, joined)) return false;
        for (std::size_t w = 0; w < part.size(); ++w) joined[w] |= part[w];
        return true;
      });
      parts.push_back(std::move(joined));
    }
    return parts;
  }

 private:
  struct Service {
    int site = 0;
    double amount = 0;
  };
  /// A search came to the site by taking away up to `amount` of this pebble.
  struct Visit {
    int search = 0;
    int pebble = 0;
    double amount = 0;
  };

  double push(int pebble, int last, int first, double need) {
    double amount = std::min(need, spare_[pebble]);
    for (int at = last; at != first; at = wanted_by_[visit_[at].pebble]) {
      amount = std::min(amount, visit_[at].amount);
    }
    spare_[pebble] -= amount;
    if (spare_[pebble] < kNoFlow) clear_bit(has_spare_, pebble);
    for (int at = last; at != first; at = wanted_by_[pebble]) {
      serve(pebble, at, amount);
      pebble = visit_[at].pebble;
      serve(pebble, at, -amount);
    }
    serve(pebble, first, amount);
    return amount;
  }

  void serve(int pebble, int site, double amount) {
    std::vector<Service>& services = served_[pebble];
    const auto known = std::find_if(services.begin(), services.end(),
                                    [&](const Service& service) { return service.site == site; });
    if (known == services.end()) {
      services.push_back({site, amount});
    } else if ((known->amount += amount) < kNoFlow) {
      services.erase(known);
    }
  }

  const BitRows& reach_;
  std::vector<Vertex> sites_;
  std::vector<double> spare_;
  Bits has_spare_;
  Bits exhausted_;
  Bits seen_;
  std::vector<std::vector<Service>> served_;
  std::vector<int> wanted_by_;
  std::vector<Visit> visit_;
  std::vector<int> queue_;
  int search_ = 0;
};

}  // namespace

std::vector<Bits> overworked_sets(const BitRows& reach, int pebbles,
                                  const std::map<Vertex, double>& needs, const StopCheck& stop) {
  // Serving the sites with the least choice first keeps the paths short.
  std::vector<std::pair<int, Vertex>> by_choice;
  for (const auto& [site, need] : needs) by_choice.emplace_back(count_bits(reach[site]), site);
  std::sort(by_choice.begin(), by_choice.end());
  std::vector<Vertex> sites;
  for (const auto& [choice, site] : by_choice) sites.push_back(site);

  PebbleFlow flow(reach, pebbles, sites);
  for (std::size_t i = 0; i < sites.size(); ++i) {
    if (i % 16 == 0 && stop()) return {};
    for (double need = needs.at(sites[i]); need > 10 * kNoFlow;) {
      const double sent = flow.augment(static_cast<int>(i), need);
      if (sent <= 0) break;
      need -= sent;
    }
  }
  return flow.exhausted_parts();
}

}  // namespace minmove::connected::bottleneck
