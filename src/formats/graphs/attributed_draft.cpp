#include "formats/graphs/attributed_draft.hpp"

#include <algorithm>

#include "formats/input/degrees.hpp"
#include "formats/input/tidy.hpp"

namespace minmove::formats {
namespace {

/// Reads the first two numbers of "1.5, 2", "(1.5 2)" or "1.5,2!".
std::optional<Point> parse_position(std::string_view value) {
  std::string spaced(value);
  for (char& c : spaced) {
    if (std::string_view(",()[]!").find(c) != std::string_view::npos) c = ' ';
  }
  std::string_view rest = spaced;
  const auto x = to_number(take_word(rest));
  const auto y = to_number(take_word(rest));
  if (!x || !y) return {};
  return Point{*x, *y};
}

}  // namespace

void NodeAttributes::set(std::string_view key, std::string_view value) {
  value = trim(value);
  if (same_word(key, "x")) {
    x = to_number(value);
  } else if (same_word(key, "y")) {
    y = to_number(value);
  } else if (same_word(key, "label")) {
    label = value;
  } else if (same_word(key, "name")) {
    name = value;
  } else if (is_one_of(key, kLongitudeNames)) {
    longitude = to_number(value);
  } else if (is_one_of(key, kLatitudeNames)) {
    latitude = to_number(value);
  } else if (is_one_of(key, "pos position")) {
    if (const auto point = parse_position(value)) {
      x = point->x;
      y = point->y;
    }
  }
}

void EdgeAttributes::set(Draft& draft, std::string_view key, std::string_view value) {
  if (draft.is_length(key)) {
    value = trim(value);
    if (!value.empty()) length = draft.source().number(value, "length");
  } else if (is_one_of(key, "weight value dist distance cost len length")) {
    draft.offer_as_length(key);
  }
}

Vertex AttributedDraft::declare(std::string_view id) {
  const Vertex known = draft_.builder().vertex_count();
  const Vertex v = draft_.vertex(trim(tidy(id)));
  if (v < known && undeclared_.erase(v) == 0)
    draft_.source().fail("a second node has the id ", shown(id));
  return v;
}

Vertex AttributedDraft::refer(std::string_view id) {
  const Vertex known = draft_.builder().vertex_count();
  const Vertex v = draft_.vertex(trim(tidy(id)));
  if (v == known) undeclared_.emplace(v, Use{std::string(id), draft_.source().place()});
  return v;
}

void AttributedDraft::describe(Vertex v, const NodeAttributes& node) {
  const std::string& label = node.label.empty() ? node.name : node.label;
  if (!label.empty()) draft_.builder().set_label(v, trim(tidy(label)));
  if (node.x && node.y) planar_.push_back({v, {*node.x, *node.y}});
  if (node.longitude && node.latitude) on_globe_.push_back({v, {*node.longitude, *node.latitude}});
}

void AttributedDraft::set_reference_system(std::string_view crs) {
  const std::string text = lower(crs);
  const auto has = [&](const char* part) { return text.find(part) != std::string::npos; };
  // A projected system's description names the geographic one that it is based on.
  planar_are_degrees_ = (has("4326") || has("longlat") || has("crs84")) && !has("projc");
}

void AttributedDraft::finish() {
  Source& source = draft_.source();
  if (!undeclared_.empty()) {
    const Use& use = undeclared_.begin()->second;
    source.mark(use.place);
    source.fail("an edge names the node ", shown(use.id), ", which the file does not declare");
  }
  source.unmark();
  if (source.options().coordinates.empty()) set_positions();
}

void AttributedDraft::set_positions() {
  Source& source = draft_.source();
  const auto asked = source.options().geographic;
  const bool use_globe =
      planar_.empty() || (on_globe_.size() >= planar_.size() && asked.value_or(true));
  const std::vector<Placed>& placed = use_globe ? on_globe_ : planar_;
  if (placed.empty()) return;
  const auto vertices = static_cast<std::size_t>(draft_.builder().vertex_count());
  if (placed.size() < vertices) {
    return source.note("positions are not used: only ", placed.size(), " of the ", vertices,
                       " vertices have one");
  }
  const bool geographic = asked.value_or(use_globe || planar_are_degrees_);
  for (const auto& [v, point] : placed) {
    if (geographic && !is_on_globe(point)) {
      if (asked) source.fail(off_globe_cause(point));
      // Drawing programs store screen positions under these names, and the graph is still good.
      return source.note("positions are not used: ", off_globe_cause(point),
                         "; --planar reads them as x and y");
    }
  }
  for (const auto& [v, point] : placed) draft_.builder().set_position(v, point);
  draft_.builder().set_geographic(geographic);
}

}  // namespace minmove::formats
