// OpenStreetMap XML. Consecutive nodes of each way tagged "highway" are joined; lengths are metres.
#include <algorithm>

#include "formats/graphs/readers.hpp"
#include "formats/input/degrees.hpp"
#include "formats/input/xml.hpp"
#include "graph/geometry.hpp"

namespace minmove::formats {
namespace {

class OsmReader : public XmlVisitor {
 public:
  explicit OsmReader(Draft& draft) : draft_(draft), source_(draft.source()) {}

  /// Overpass lists the ways before their nodes, so they are joined at the end.
  void read() {
    parse_xml(source_, *this);
    source_.unmark();
    if (way_ends_.empty()) source_.fail("no way is tagged 'highway'");
    if (!std::is_sorted(nodes_.begin(), nodes_.end()))
      std::stable_sort(nodes_.begin(), nodes_.end());
    std::size_t begin = 0;
    for (const std::size_t end : way_ends_) {
      add_way(begin, end);
      begin = end;
    }
    draft_.builder().set_geographic(true);
    if (draft_.builder().vertex_count() == 0) source_.fail("the file has none of its ways' nodes");
    if (missing_ > 0)
      source_.note("ways are broken at ", counted(missing_, "node"), " that the file lacks");
  }

  void open(std::string_view element, const XmlAttributes& attributes) override {
    // JOSM keeps what the user has deleted.
    const auto exists = [&] {
      return attributes["action"] != "delete" && attributes["visible"] != "false";
    };
    if (element == "node") {
      if (exists()) add_node(attributes["id"], attributes);
    } else if (element == "way") {
      drop_open_way();
      in_way_ = exists();
    } else if (in_way_ && element == "nd") {
      references_.push_back(id_of(attributes["ref"]));
      add_node(attributes["ref"], attributes);
    } else if (in_way_ && element == "tag") {
      is_highway_ = is_highway_ || attributes["k"] == "highway";
      is_one_way_ = is_one_way_ || (attributes["k"] == "oneway" && attributes["v"] != "no");
    } else if (element == "remark") {
      source_.fail("the server left a remark, which means that its answer is incomplete");
    }
  }

  void close(std::string_view element) override {
    if (element != "way") return;
    if (is_highway_) way_ends_.push_back(references_.size());
    if (is_highway_ && is_one_way_) draft_.drop_directions();
    drop_open_way();
  }

 private:
  struct Node {
    std::int64_t id;
    Point point;

    bool operator<(const Node& other) const { return id < other.id; }
  };

  void drop_open_way() {
    references_.resize(way_ends_.empty() ? 0 : way_ends_.back());
    in_way_ = is_highway_ = is_one_way_ = false;
  }

  std::int64_t id_of(std::string_view text) const {
    if (const auto id = to_integer(text)) return *id;
    source_.fail("the node id ", shown(text), " is not a whole number");
  }

  void add_node(std::string_view id, const XmlAttributes& attributes) {
    if (!attributes.find("lat") && !attributes.find("lon")) return;
    const Point point{source_.number(attributes["lon"], "longitude"),
                      source_.number(attributes["lat"], "latitude")};
    if (!is_on_globe(point)) source_.fail(off_globe_cause(point));
    nodes_.push_back({id_of(id), point});
  }

  Vertex vertex_of(const Node& node) {
    const Vertex v = draft_.vertex(std::to_string(node.id));
    draft_.builder().set_position(v, node.point);
    return v;
  }

  void add_way(std::size_t begin, std::size_t end) {
    const Node* previous = nullptr;
    for (std::size_t i = begin; i < end; ++i) {
      source_.mark(nullptr);
      const auto node = std::lower_bound(nodes_.begin(), nodes_.end(), Node{references_[i], {}});
      if (node == nodes_.end() || node->id != references_[i]) {
        ++missing_;
        previous = nullptr;
        continue;
      }
      if (previous != nullptr) {
        const Vertex u = vertex_of(*previous);
        draft_.add_edge(u, vertex_of(*node), straight_distance(previous->point, node->point, true));
      }
      previous = &*node;
    }
  }

  Draft& draft_;
  Source& source_;
  std::vector<Node> nodes_;
  std::vector<std::int64_t> references_;
  std::vector<std::size_t> way_ends_;
  bool in_way_ = false;
  bool is_highway_ = false;
  bool is_one_way_ = false;
  std::int64_t missing_ = 0;
};

}  // namespace

void read_osm(Draft& draft) { OsmReader(draft).read(); }

}  // namespace minmove::formats
