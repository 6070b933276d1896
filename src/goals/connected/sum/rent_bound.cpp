#include "goals/connected/sum/rent_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/vectorised.hpp"
#include "goals/connected/sum/ascent.hpp"
#include "goals/connected/sum/lanes.hpp"
#include "goals/connected/sum/smooth_kernels.hpp"

namespace minmove::connected {
namespace {

using lanes::Floats;
using lanes::load;

constexpr int kRentEvaluations = 30;

/// In temperatures: a pebble's loss on an arc sets in gently, over this width.
constexpr float kLossWidth = 0.2F;

[[gnu::always_inline]] inline Floats held(const Floats& loss, float width) {
  return lanes::min(lanes::max(loss, Floats{}), lanes::all(width));
}

/// The summed losses of potential from u to v, and from v to u.
MINMOVE_VECTORISED void sum_losses(const float* u, const float* v, std::size_t count, float width,
                                   float* losses) {
  Floats forth{}, back{};
  for (std::size_t p = 0; p < count; p += lanes::kCount) {
    const Floats loss = load(u + p) - load(v + p);
    const Floats down = held(loss, width), up = held(-loss, width);
    forth += down * (loss - 0.5F * down);
    back += up * (-loss - 0.5F * up);
  }
  losses[0] = lanes::sum(forth) / width;
  losses[1] = lanes::sum(back) / width;
}

/// Sends each pebble along the two arcs by their masses, as far as it loses potential there.
MINMOVE_VECTORISED void send_losers(const float* u, const float* v, std::size_t count, float width,
                                    float forth, float back, float* flow, float* slope_u,
                                    float* slope_v) {
  for (std::size_t p = 0; p < count; p += lanes::kCount) {
    const Floats loss = load(u + p) - load(v + p);
    const Floats down = forth / width * held(loss, width), up = back / width * held(-loss, width);
    lanes::store(flow + p, down + up);
    lanes::add(slope_u + p, up - down);
    lanes::add(slope_v + p, down - up);
  }
}

/// Each pebble's soft minimum over the sites of price less potential and rent, and their shares.
MINMOVE_VECTORISED void choose_ends(const float* prices, const float* potentials,
                                    std::span<const float> rents, std::size_t count,
                                    float temperature, float* least, float* shares) {
  std::vector<float> totals(count, 0);
  std::fill_n(least, count, smooth::kFar);
  for (std::size_t v = 0, i = 0; v < rents.size(); ++v) {
    for (std::size_t p = 0; p < count; p += lanes::kCount, i += lanes::kCount) {
      const Floats value = load(prices + i) - load(potentials + i) - rents[v];
      lanes::store(shares + i, value);
      lanes::store(least + p, lanes::min(load(least + p), value));
    }
  }
  for (std::size_t v = 0, i = 0; v < rents.size(); ++v) {
    for (std::size_t p = 0; p < count; p += lanes::kCount, i += lanes::kCount) {
      const Floats share = lanes::exp2((load(least + p) - load(shares + i)) * (1 / temperature));
      lanes::store(shares + i, share);
      lanes::add(&totals[p], share);
    }
  }
  for (std::size_t p = 0; p < count; ++p) {
    least[p] -= temperature * std::log2(totals[p]);
    totals[p] = 1 / totals[p];
  }
  for (std::size_t v = 0, i = 0; v < rents.size(); ++v) {
    for (std::size_t p = 0; p < count; p += lanes::kCount, i += lanes::kCount) {
      lanes::store(shares + i, load(shares + i) * load(&totals[p]));
    }
  }
}

}  // namespace

RentBound::RentBound(const PriceTable& table, const Adjacency& links, Cost plan_cost)
    : table_(table),
      temperature_(static_cast<float>(plan_cost) / static_cast<float>(6 * table.prices.columns)),
      coldest_(temperature_ / 200) {
  const std::size_t k = table.prices.columns;
  network_ = {table.vertices.size(), (k + lanes::kCount - 1) / lanes::kCount * lanes::kCount};
  potentials_.assign(network_.sites * network_.width, 0);
  prices_ = network_.ends = potentials_;
  for (Vertex v = 0; v < links.vertex_count(); ++v) {
    for (std::size_t p = 0; p < k; ++p) {
      prices_[v * network_.width + p] =
          static_cast<float>(std::min(table.prices.at(v, p), plan_cost));
    }
    for (const Vertex w : links.neighbours(v)) {
      if (v < w) network_.pairs.push_back({v, w});
    }
  }
  arcs_.resize(2 * network_.pairs.size());
  least_.resize(network_.width);
}

/// Each rent is the soft maximum of the losses on the arcs into its site.
void RentBound::share_rents() {
  const auto head = [&](std::size_t arc) {
    return arc % 2 == 0 ? network_.pairs[arc / 2].v : network_.pairs[arc / 2].u;
  };
  rents_.assign(network_.sites, 0);
  std::vector<float> totals(network_.sites, smooth::kFaint);
  for (std::size_t a = 0; a < arcs_.size(); ++a) {
    rents_[head(a)] = std::max(rents_[head(a)], arcs_[a]);
  }
  for (std::size_t a = 0; a < arcs_.size(); ++a) {
    arcs_[a] = std::exp2(std::max((arcs_[a] - rents_[head(a)]) / temperature_, -30.0F));
    totals[head(a)] += arcs_[a];
  }
  for (std::size_t a = 0; a < arcs_.size(); ++a) arcs_[a] /= totals[head(a)];
  for (std::size_t v = 0; v < rents_.size(); ++v) rents_[v] += temperature_ * std::log2(totals[v]);
}

double RentBound::mix_roots(const std::vector<float>& at) {
  std::vector<double> values;
  for (std::size_t v = 0; v < network_.sites; ++v) {
    const float* row = &at[v * network_.width];
    values.push_back(std::accumulate(row, row + table_.prices.columns, 0.0));
  }
  return smooth::soft_root(values, temperature_, network_.sites, network_.root_mass);
}

std::optional<double> RentBound::value(const std::vector<float>& at, const StopCheck& stop) {
  const std::size_t width = network_.width;
  for (std::size_t pair = 0; pair < network_.pairs.size(); ++pair) {
    const auto [u, v] = network_.pairs[pair];
    sum_losses(&at[u * width], &at[v * width], width, kLossWidth * temperature_, &arcs_[2 * pair]);
  }
  if (stop()) return std::nullopt;
  share_rents();
  choose_ends(prices_.data(), at.data(), rents_, width, temperature_, least_.data(),
              network_.ends.data());
  return std::accumulate(least_.data(), least_.data() + table_.prices.columns, mix_roots(at));
}

bool RentBound::gradient(const std::vector<float>& at, std::vector<float>& slope,
                         const StopCheck& stop) {
  const std::size_t width = network_.width;
  slope.assign(at.size(), 0);
  network_.site_mass.assign(network_.sites, 0);
  for (std::size_t v = 0; v < network_.sites; ++v) {
    float mass = 0;
    for (std::size_t i = v * width; i < v * width + table_.prices.columns; ++i) {
      mass += network_.ends[i];
      slope[i] = network_.root_mass[v] - network_.ends[i];
    }
    network_.site_mass[v] = mass;
  }
  if (stop()) return false;
  network_.flows.resize(network_.pairs.size() * width);
  network_.pair_mass.resize(network_.pairs.size());
  for (std::size_t pair = 0; pair < network_.pairs.size(); ++pair) {
    const auto [u, v] = network_.pairs[pair];
    const float forth = network_.site_mass[v] * arcs_[2 * pair];
    const float back = network_.site_mass[u] * arcs_[2 * pair + 1];
    network_.pair_mass[pair] = forth + back;
    send_losers(&at[u * width], &at[v * width], width, kLossWidth * temperature_, forth, back,
                &network_.flows[pair * width], &slope[u * width], &slope[v * width]);
  }
  return true;
}

/// With hard minima, in double precision, less a margin for rounding. 0 if stopped.
Cost RentBound::proven_bound(const StopCheck& stop) const {
  const std::size_t k = table_.prices.columns, width = network_.width;
  std::vector<double> rents(network_.sites, 0), least(k, static_cast<double>(kInfinite));
  for (const auto& [u, v] : network_.pairs) {
    double forth = 0, back = 0;
    for (std::size_t p = 0; p < k; ++p) {
      const double loss = double{potentials_[u * width + p]} - potentials_[v * width + p];
      forth += std::max(loss, 0.0);
      back += std::max(-loss, 0.0);
    }
    rents[v] = std::max(rents[v], forth);
    rents[u] = std::max(rents[u], back);
  }
  if (stop()) return 0;
  auto root = static_cast<double>(kInfinite);
  double largest = 0;
  for (std::size_t v = 0; v < network_.sites; ++v) {
    double sum = 0;
    for (std::size_t p = 0; p < k; ++p) {
      const double potential = potentials_[v * width + p];
      sum += potential;
      largest = std::max(largest, std::abs(potential));
      const auto price = static_cast<double>(table_.prices.at(v, p));
      least[p] = std::min(least[p], price - potential - rents[v]);
    }
    root = std::min(root, sum);
  }
  const double total = std::accumulate(least.begin(), least.end(), root);
  const auto count = static_cast<double>(k);
  const double margin = (std::abs(total) + 4 * count * count * largest) * count * 0x1p-50;
  return static_cast<Cost>(std::ceil(std::clamp(total - margin, 0.0, 0x1p60)));
}

std::int64_t RentBound::work() const {
  const std::size_t rows = 6 * network_.sites + 4 * network_.pairs.size();
  return static_cast<std::int64_t>(rows * network_.width) * kRentEvaluations * 2;
}

bool RentBound::advance(const StopCheck& stop) {
  constexpr int kMostStages = 150;
  const std::optional<Climb> climb =
      ascend(*this, potentials_, temperature_, stride_, stop, kRentEvaluations);
  if (!climb) return false;
  bound_ = std::max(bound_, proven_bound(stop));
  const double softening = 4.0 * temperature_ * static_cast<double>(table_.prices.columns);
  temperature_ *= cooling(*climb, softening);
  return ++stages_ < kMostStages && temperature_ > coldest_;
}

}  // namespace minmove::connected
