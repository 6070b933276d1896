#include "goals/cut/barrier_oracle.hpp"

#include <algorithm>
#include <cmath>

#include "goals/cut/maze.hpp"

namespace minmove::cut {
namespace {

enum class Zone : std::uint8_t { ball, gate, shut };

// The paths of a maze that first leave the ball into a gate state; all paths if there are no zones.
struct GatedPaths : Family {
  std::shared_ptr<const Maze> maze;
  std::vector<Zone> zones;
  int gates = 0;  ///< How many were passed on the way from the whole map.

  std::size_t bytes() const override { return maze->bytes() + zones.size(); }
};

std::shared_ptr<const Maze> whole_maze(const BarrierMap& map) {
  const auto maze = std::make_shared<Maze>();
  maze->head.reserve(2 * map.touches.edge_count());
  for (Vertex node = 0; node < map.touches.vertex_count(); ++node) {
    const std::span<const Vertex> next = map.touches.neighbours(node);
    maze->head.insert(maze->head.end(), next.begin(), next.end());
    maze->add_state(node);
  }
  maze->start = map.start;
  maze->end = map.end;
  return maze;
}

// The old states stand for "has left the ball", and new copies for "has not yet".
std::shared_ptr<const Maze> unfolded(const GatedPaths& paths) {
  if (paths.zones.empty()) return paths.maze;
  const Maze& old = *paths.maze;
  std::vector<int> early(old.size());
  for (int state = 0, count = old.size(); state < old.size(); ++state) {
    early[state] = paths.zones[state] == Zone::ball ? count++ : state;
  }
  const auto maze = std::make_shared<Maze>(old);
  for (int state = 0; state < old.size(); ++state) {
    if (paths.zones[state] != Zone::ball) continue;
    for (const int after : old.next(state)) {
      if (paths.zones[after] != Zone::shut) maze->head.push_back(early[after]);
    }
    maze->add_state(old.node[state]);
  }
  maze->start = early[old.start];
  return maze;
}

class BarrierOracle : public CutOracle {
 public:
  BarrierOracle(const Part& part, std::shared_ptr<const std::vector<Cell>> places,
                std::shared_ptr<const Maze> whole)
      : vertex_count_(part.vertex_count()),
        places_(std::move(places)),
        whole_(std::move(whole)),
        listed_(vertex_count_) {}

  void enter(const FamilyPtr& family) override {
    const auto* paths = static_cast<const GatedPaths*>(family.get());
    gates_ = paths != nullptr ? paths->gates : 0;
    recent_.clear();
    use(paths != nullptr ? unfolded(*paths) : whole_);
  }

  std::span<const Vertex> vertices() const override { return vertices_; }

  Length lightest(std::span<const Length> weights, Length limit, std::vector<Vertex>& cut,
                  const StopCheck& stop) override {
    const Maze& maze = *maze_;
    limit_ = limit;
    weights_.resize(maze.size());
    for (int state = 0; state < maze.size(); ++state) {
      weights_[state] = maze.node[state] < vertex_count_ ? weights[maze.node[state]] : 0;
    }
    forward_.run(maze, weights_, limit, stop);
    if (forward_.label(maze.end) == MazeSearch::kUnreached) return limit;
    cut.clear();
    if (recent_.size() == kRecentPaths) recent_.erase(recent_.begin());
    std::vector<int>& path = recent_.emplace_back();
    for (int state = maze.end; state != maze.start; state = forward_.parent(state)) {
      path.push_back(state);
      if (maze.node[state] < vertex_count_) cut.push_back(maze.node[state]);
    }
    std::reverse(path.begin(), path.end());
    return forward_.label(maze.end);
  }

  void narrow(const StopCheck& stop) override {
    const Maze& old = *maze_;
    forward_.finish(old, weights_, limit_, stop);
    const Maze back = old.reversed();
    backward_.run(back, weights_, limit_, stop);
    backward_.finish(back, weights_, limit_, stop);
    if (stop && stop()) return;

    std::vector<int> kept(old.size(), -1);
    reach_.clear();
    for (int state = 0; state < old.size(); ++state) {
      if (forward_.label(state) + backward_.label(state) - weights_[state] >= limit_) continue;
      kept[state] = static_cast<int>(reach_.size());
      reach_.push_back(forward_.label(state));
    }
    const auto maze = std::make_shared<Maze>();
    for (int state = 0; state < old.size(); ++state) {
      if (kept[state] < 0) continue;
      const Length room = limit_ - forward_.label(state);
      for (const int after : old.next(state)) {
        if (backward_.label(after) < room && kept[after] >= 0) maze->head.push_back(kept[after]);
      }
      maze->add_state(old.node[state]);
    }
    maze->start = kept[old.start];
    maze->end = kept[old.end];
    for (std::vector<int>& path : recent_) {
      for (int& state : path) state = kept[state];
    }
    std::erase_if(recent_, [](const std::vector<int>& path) {
      return std::find(path.begin(), path.end(), -1) != path.end();
    });
    use(maze);
  }

  void trim(std::vector<Vertex>& /*cut*/) override {}

  std::vector<FamilyPtr> split(std::span<const Length> /*weights*/) override {
    const auto first = std::make_shared<GatedPaths>();
    first->maze = maze_;
    first->gates = gates_;
    const Gate gate = gates_ < kMostGates && maze_->size() < kMostStates ? widest_gate() : Gate();
    if (gate.spread == 0) return {first};
    ++first->gates;
    const auto second = std::make_shared<GatedPaths>(*first);
    for (int state = 0; state < maze_->size(); ++state) {
      const bool inside = reach_[state] < gate.radius;
      const bool favoured = (offset(state, gate.axis) < gate.middle) == gate.low_first;
      first->zones.push_back(inside ? Zone::ball : favoured ? Zone::gate : Zone::shut);
      second->zones.push_back(inside ? Zone::ball : favoured ? Zone::shut : Zone::gate);
    }
    return {first, second};
  }

 private:
  static constexpr std::size_t kRecentPaths = 40;
  // Beyond these the search branches on single vertices, which always ends and copies nothing.
  static constexpr int kMostGates = 100;
  static constexpr int kMostStates = 1 << 21;

  struct Gate {
    Length radius = 0;
    int axis = 0;
    double middle = 0;
    double spread = 0;
    bool low_first = false;
  };

  void use(std::shared_ptr<const Maze> maze) {
    maze_ = std::move(maze);
    vertices_.clear();
    for (const Vertex node : maze_->node) {
      if (node >= vertex_count_ || listed_[node] != 0) continue;
      listed_[node] = 1;
      vertices_.push_back(node);
    }
    for (const Vertex v : vertices_) listed_[v] = 0;
  }

  int offset(int state, int axis) const {
    const Cell cell = (*places_)[maze_->node[state]];
    return axis == 0 ? cell.x : cell.y;
  }

  // Measures how far apart the recent paths leave the ball.
  Gate gate_at(Length radius, int axis) const {
    std::vector<std::pair<int, double>> exits;
    double mass = 0;
    double moment = 0;
    double share = 1;
    for (const std::vector<int>& path : recent_) {
      const int exit = *std::find_if(path.begin(), path.end(),
                                     [&](int state) { return reach_[state] >= radius; });
      exits.emplace_back(offset(exit, axis), share);
      mass += share;
      moment += share * offset(exit, axis);
      share /= kMixtureDecay;
    }
    Gate gate{radius, axis, moment / mass};
    const auto [lowest, highest] = std::minmax_element(exits.begin(), exits.end());
    if (lowest->first == highest->first) return gate;
    double low_mass = 0;
    for (const auto& [place, part] : exits) {
      gate.spread += part * std::abs(place - gate.middle);
      if (place < gate.middle) low_mass += part;
    }
    gate.low_first = 2 * low_mass > mass;
    return gate;
  }

  Gate widest_gate() const {
    constexpr int kRadii = 16;
    const Length whole = reach_[maze_->end];
    Gate best;
    for (int i = 0; i < kRadii && whole > 0; ++i) {
      const double along = (i + 0.5) / kRadii;
      const auto radius = static_cast<Length>(along * static_cast<double>(whole));
      for (const int axis : {0, 1}) {
        Gate gate = gate_at(std::clamp<Length>(radius, 1, whole), axis);
        gate.spread *= 0.25 + along * (1 - along);
        if (gate.spread > best.spread) best = gate;
      }
    }
    return best;
  }

  Vertex vertex_count_;
  std::shared_ptr<const std::vector<Cell>> places_;
  std::shared_ptr<const Maze> whole_;
  std::shared_ptr<const Maze> maze_;
  int gates_ = 0;
  std::vector<Vertex> vertices_;
  std::vector<std::uint8_t> listed_;
  std::vector<Length> weights_;
  Length limit_ = 0;
  MazeSearch forward_;
  MazeSearch backward_;
  std::vector<Length> reach_;  ///< Each state's label at the last narrowing.
  std::vector<std::vector<int>> recent_;
};

}  // namespace

OracleMaker barrier_oracles(const Part& part, BarrierMap map) {
  const std::shared_ptr<const Maze> whole = whole_maze(map);
  const auto places = std::make_shared<const std::vector<Cell>>(std::move(map.place));
  return [&part, places, whole] { return std::make_unique<BarrierOracle>(part, places, whole); };
}

}  // namespace minmove::cut
