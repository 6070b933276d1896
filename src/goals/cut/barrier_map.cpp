#include "goals/cut/barrier_map.hpp"

#include <algorithm>
#include <array>

namespace minmove::cut {
namespace {

// Walks around the faces of each stretch of floor, which is a component of the part without its
// terminals. An edge to a terminal is a dead end that divides its face into walls: imagine it
// drawn on to one vertex for all sources, or one for all targets.
class FaceTracer {
 public:
  FaceTracer(const Part& part, const Grid& grid)
      : part_(part),
        around_(part.vertex_count(), {kNoVertex, kNoVertex, kNoVertex, kNoVertex}),
        traced_(part.vertex_count()),
        seen_(part.vertex_count()) {
    for (const Vertex v : part.whole_vertex) map_.place.push_back(grid.cell_of_vertex[v]);
    for (Vertex v = 0; v < part.vertex_count(); ++v) {
      for (const Vertex u : part.graph->neighbours(v)) {
        const Cell here = map_.place[v];
        const Cell there = map_.place[u];
        around_[v][here.y == there.y ? 1 + here.x - there.x : 2 + here.y - there.y] = u;
      }
    }
    end_ = start_ = add_wall({});
    edges_.reserve(2 * part.graph->edge_count());
  }

  std::optional<BarrierMap> run(const StopCheck& stop) {
    for (Vertex v = 0; v < part_.vertex_count(); ++v) {
      if (seen_[v] || part_.is_terminal(v)) continue;
      if (!trace_stretch(stretch_between_terminals(v), stop)) return std::nullopt;
    }
    map_.touches = Maze::undirected(static_cast<int>(map_.place.size()), edges_);
    map_.touches.start = start_;
    map_.touches.end = end_;
    return std::move(map_);
  }

 private:
  static constexpr int kDirections = 4;

  struct Corner {
    Vertex vertex;
    Vertex next;
  };

  // Empty unless it touches both a source and a target.
  std::vector<Vertex> stretch_between_terminals(Vertex first) {
    std::vector<Vertex> stretch{first};
    seen_[first] = true;
    bool source = false;
    bool target = false;
    for (std::size_t next = 0; next < stretch.size(); ++next) {
      for (const Vertex v : part_.graph->neighbours(stretch[next])) {
        source = source || part_.ground[v] == Ground::source;
        target = target || part_.ground[v] == Ground::target;
        if (seen_[v] || part_.is_terminal(v)) continue;
        seen_[v] = true;
        stretch.push_back(v);
      }
    }
    if (!source || !target) stretch.clear();
    return stretch;
  }

  bool trace_stretch(const std::vector<Vertex>& stretch, const StopCheck& stop) {
    bool has_rim = false;
    for (const Vertex v : stretch) {
      if (v % 4096 == 0 && stop && stop()) return false;
      for (int direction = 0; direction < kDirections; ++direction) {
        const Vertex next = around_[v][direction];
        if (next == kNoVertex) continue;
        if (next > v && !part_.is_terminal(next)) edges_.push_back({v, next});
        if ((traced_[v] >> direction & 1) != 0) continue;
        trace_face(v, direction);
        const auto dead_end = std::find_if(face_.begin(), face_.end(), [&](Corner corner) {
          return part_.is_terminal(corner.next);
        });
        if (dead_end == face_.end()) {
          add_inner_face();
          continue;
        }
        std::rotate(face_.begin(), dead_end + 1, face_.end());
        if (has_rim || !add_rim()) return false;
        has_rim = true;
      }
    }
    return true;
  }

  void trace_face(Vertex v, int direction) {
    face_.clear();
    while ((traced_[v] >> direction & 1) == 0) {
      traced_[v] |= static_cast<std::uint8_t>(1 << direction);
      const Vertex next = around_[v][direction];
      face_.push_back({v, next});
      if (!part_.is_terminal(next)) {
        v = next;
        direction ^= 2;
      }
      direction = (direction + 1) % kDirections;
      while (around_[v][direction] == kNoVertex) direction = (direction + 1) % kDirections;
    }
  }

  void add_inner_face() {
    if (face_.size() != 4) {
      add_wall(face_);
      return;
    }
    edges_.push_back({face_[0].vertex, face_[2].vertex});
    edges_.push_back({face_[1].vertex, face_[3].vertex});
  }

  // A cut runs between the two walls that have a source at one end and a target at the other. The
  // stretches' cuts are joined end to start.
  bool add_rim() {
    std::vector<Vertex> shores;
    Ground last = part_.ground[face_.back().next];
    std::size_t begin = 0;
    for (std::size_t i = 0; i < face_.size(); ++i) {
      if (!part_.is_terminal(face_[i].next)) continue;
      const Vertex wall = add_wall(std::span(face_).subspan(begin, i + 1 - begin));
      if (part_.ground[face_[i].next] != last) shores.push_back(wall);
      last = part_.ground[face_[i].next];
      begin = i + 1;
    }
    if (shores.size() != 2) return false;
    edges_.push_back({end_, shores[0]});
    end_ = shores[1];
    return true;
  }

  Vertex add_wall(std::span<const Corner> corners) {
    const auto wall = static_cast<Vertex>(map_.place.size());
    std::int64_t x = 0;
    std::int64_t y = 0;
    for (const Corner& corner : corners) {
      edges_.push_back({wall, corner.vertex});
      x += map_.place[corner.vertex].x;
      y += map_.place[corner.vertex].y;
    }
    const auto count = std::max<std::int64_t>(1, std::ssize(corners));
    map_.place.push_back({static_cast<int>(x / count), static_cast<int>(y / count)});
    return wall;
  }

  const Part& part_;
  std::vector<std::array<Vertex, kDirections>> around_;  ///< East, south, west, north.
  std::vector<std::uint8_t> traced_;                     ///< A bit for each direction.
  std::vector<bool> seen_;
  std::vector<Corner> face_;
  std::vector<Edge> edges_;
  BarrierMap map_;
  Vertex start_ = 0;
  Vertex end_ = 0;
};

}  // namespace

std::optional<BarrierMap> barrier_map(const Part& part, const Grid& grid, const StopCheck& stop) {
  return FaceTracer(part, grid).run(stop);
}

}  // namespace minmove::cut
