#include "goals/cut/barrier_oracle.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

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
    use(paths != nullptr ? unfolded(*paths) : whole_);
  }

  std::span<const Vertex> vertices() const override { return vertices_; }

  Length lightest(std::span<const Length> weights, Length limit, Cut& cut,
                  const StopCheck& stop) override {
    const Maze& maze = *maze_;
    limit_ = limit;
    searched_ = true;
    weights_.resize(maze.size());
    for (int state = 0; state < maze.size(); ++state) {
      weights_[state] = maze.node[state] < vertex_count_ ? weights[maze.node[state]] : 0;
    }
    forward_.run(maze, weights_, limit, stop);
    if (forward_.label(maze.end) == limit) return limit;
    cut.vertices.clear();
    cut.course.clear();
    for (int state = maze.end; state != maze.start; state = forward_.parent(state)) {
      cut.course.push_back(maze.node[state]);
      if (maze.node[state] < vertex_count_) cut.vertices.push_back(maze.node[state]);
    }
    std::reverse(cut.course.begin(), cut.course.end());
    return forward_.label(maze.end);
  }

  bool holds(const Cut& cut) const override { return !states_of(cut).empty(); }

  std::int64_t effort() const override { return maze_->size(); }
  bool narrows() const override { return true; }
  void narrow(const StopCheck& stop) override {
    if (!std::exchange(searched_, false)) return;
    const Maze& old = *maze_;
    forward_.finish(old, weights_, stop);
    if (stop && stop()) return;
    const Maze back = old.reversed();
    backward_.run(back, weights_, limit_, stop);
    backward_.finish(back, weights_, stop);
    if (stop && stop()) return;

    std::vector<int> kept(old.size(), -1);
    reach_.clear();
    for (int state = 0; state < old.size(); ++state) {
      const Length there = forward_.label(state);
      const Length onward = backward_.label(state);
      if (std::max({there, onward, there + onward - weights_[state]}) >= limit_) continue;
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
    use(maze);
  }

  void trim(std::vector<Vertex>& /*cut*/) override {}

  std::vector<FamilyPtr> split(std::span<const Share> mixture,
                               std::span<const Length> /*weights*/) override {
    const auto first = std::make_shared<GatedPaths>();
    first->maze = maze_;
    first->gates = gates_;
    const Gate gate =
        gates_ < kMostGates && maze_->size() < kMostStates ? widest_gate(mixture) : Gate();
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
  // Beyond these the search branches on single vertices, which always ends and copies nothing.
  static constexpr int kMostGates = 100;
  static constexpr int kMostStates = 1 << 21;

  struct Walk {
    std::vector<int> states;
    double share;
  };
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

  // Empty if the maze lacks the path. No state leads to two copies of one node.
  std::vector<int> states_of(const Cut& cut) const {
    std::vector<int> states;
    int state = maze_->start;
    for (const std::uint32_t node : cut.course) {
      const std::span<const int> next = maze_->next(state);
      const auto found = std::find_if(next.begin(), next.end(), [&](int after) {
        return maze_->node[after] == static_cast<Vertex>(node);
      });
      if (found == next.end()) return {};
      states.push_back(state = *found);
    }
    if (state != maze_->end) states.clear();
    return states;
  }

  int offset(int state, int axis) const {
    const Cell cell = (*places_)[maze_->node[state]];
    return axis == 0 ? cell.x : cell.y;
  }

  // Measures how far apart the walks leave the ball.
  Gate gate_at(std::span<const Walk> walks, Length radius, int axis) const {
    std::vector<std::pair<int, double>> exits;
    double mass = 0;
    double moment = 0;
    for (const auto& [path, share] : walks) {
      const int exit = *std::find_if(path.begin(), path.end(),
                                     [&](int state) { return reach_[state] >= radius; });
      exits.emplace_back(offset(exit, axis), share);
      mass += share;
      moment += share * offset(exit, axis);
    }
    Gate gate{radius, axis, moment / mass};
    double low_mass = 0;
    for (const auto& [place, part] : exits) {
      gate.spread += part * std::abs(place - gate.middle);
      if (place < gate.middle) low_mass += part;
    }
    if (low_mass == 0 || low_mass == mass) gate.spread = 0;
    gate.low_first = 2 * low_mass > mass;
    return gate;
  }

  Gate widest_gate(std::span<const Share> mixture) const {
    constexpr int kRadii = 16;
    std::vector<Walk> walks;
    for (const auto& [cut, share] : mixture) {
      if (std::vector<int> states = states_of(*cut); !states.empty()) {
        walks.push_back({std::move(states), share});
      }
    }
    const Length whole = reach_[maze_->end];
    Gate best;
    for (int i = 0; i < kRadii && whole > 0 && !walks.empty(); ++i) {
      const double along = (i + 0.5) / kRadii;
      const auto radius = static_cast<Length>(along * static_cast<double>(whole));
      for (const int axis : {0, 1}) {
        Gate gate = gate_at(walks, std::clamp<Length>(radius, 1, whole), axis);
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
  bool searched_ = false;  ///< Since the last narrowing.
  MazeSearch forward_;
  MazeSearch backward_;
  std::vector<Length> reach_;  ///< Each state's label at the last narrowing.
};

}  // namespace

OracleMaker barrier_oracles(const Part& part, BarrierMap map) {
  const auto whole = std::make_shared<const Maze>(std::move(map.touches));
  const auto places = std::make_shared<const std::vector<Cell>>(std::move(map.place));
  return [&part, places, whole] { return std::make_unique<BarrierOracle>(part, places, whole); };
}

}  // namespace minmove::cut
