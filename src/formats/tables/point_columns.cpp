#include "formats/tables/point_columns.hpp"

#include <algorithm>
#include <cmath>

#include "formats/input/degrees.hpp"
#include "formats/input/limits.hpp"
#include "formats/tables/numerals.hpp"

namespace minmove::formats {
namespace {

std::optional<std::size_t> find_axis(const Titles& titles, char axis) {
  std::string keys(1, axis);
  for (const char* word :
       {"coord", "coordinate", "pos", "position", "loc", "location", "point", "start", "m"}) {
    keys += concat(' ', axis, word, ' ', word, axis);
  }
  return titles.find(keys + (axis == 'x' ? " easting" : " northing"));
}

Layout layout_of_places(Source& source) {
  const auto has_points = [](const Titles& titles) {
    return find_point_columns(titles).has_value();
  };
  const std::string& columns = source.options().coordinate_columns;
  if (!columns.empty()) {
    Layout layout = given_layout(source, columns, [](const Rows&) { return false; });
    if (has_points(layout.titles)) return layout;
    throw InputError(
        "--coordinate-columns must name x and y, or lon and lat, as in vertex,lat,lon");
  }
  if (auto layout = find_header(source, has_points)) return std::move(*layout);
  Layout layout = plain_layout(source);
  layout.titles = commented_titles(source, layout, has_points);
  return layout;
}

std::optional<std::size_t> find_name_column(const Titles& titles, const PointColumns& point) {
  if (const auto named =
          titles.find("vertex node id nodeid vertexid osmid bus busname sensor name label")) {
    return named;
  }
  // pandas leaves the title of its index empty, and that is the last resort.
  std::optional<std::size_t> untitled;
  for (std::size_t column = 0; column < titles.size(); ++column) {
    const std::string key = title_key(titles[column]);
    if (column == point.x || column == point.y) continue;
    if (titles[column].empty() && !untitled) untitled = column;
    if (key.empty() || is_one_of(key, "x y z alt altitude height elevation")) continue;
    if (column < std::min(point.x, point.y) || key.ends_with("id") || key.ends_with("name"))
      return column;
  }
  return untitled;
}

/// Degrees have decimals, and lie in a patch that is small beside its distance from (0, 0).
bool look_like_degrees(const std::vector<Point>& points) {
  Point low = points[0];
  Point high = low;
  bool whole = true;
  for (const Point p : points) {
    if (std::abs(p.x) > 180 || std::abs(p.y) > 90) return false;
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
    whole = whole && p.x == std::round(p.x) && p.y == std::round(p.y);
  }
  return !whole && 3 * std::hypot(high.x - low.x, high.y - low.y) < std::hypot(low.x, low.y);
}

void settle_units(Source& source, Places& places, bool titled_as_degrees) {
  const auto asked = source.options().geographic;
  places.geographic = asked.value_or(titled_as_degrees);
  if (!asked && !titled_as_degrees && look_like_degrees(places.points)) {
    source.note(
        "the positions in ", source.name(),
        " are read as planar x and y; if they are longitude and latitude, add --geographic");
  }
  for (std::size_t i = 0; places.geographic && i < places.points.size(); ++i) {
    if (is_on_globe(places.points[i])) continue;
    source.mark(places.rows[i]);
    source.fail(off_globe_cause(places.points[i]),
                "; --coordinate-columns gives the columns' order");
  }
}

}  // namespace

Point PointColumns::read(Table& table) const {
  const Point point{table.number(x, degrees ? "longitude" : "x"),
                    table.number(y, degrees ? "latitude" : "y")};
  if (std::max(std::abs(point.x), std::abs(point.y)) > kLongestEdge) {
    table.source().fail("a coordinate is past the limit of ", kLongestEdge);
  }
  return point;
}

std::optional<PointColumns> find_point_columns(const Titles& titles, bool prefer_degrees) {
  const auto longitude = titles.find(kLongitudeNames);
  const auto latitude = titles.find(kLatitudeNames);
  const auto x = find_axis(titles, 'x');
  const auto y = find_axis(titles, 'y');
  if (longitude && latitude && (prefer_degrees || !x || !y))
    return PointColumns{*longitude, *latitude, true};
  if (x && y) return PointColumns{*x, *y, false};
  return {};
}

Places read_places(Source& source) {
  Table table(source, layout_of_places(source));
  auto columns = find_point_columns(table.titles(), source.options().geographic.value_or(true));
  auto name_column = columns ? find_name_column(table.titles(), *columns) : std::nullopt;
  table.is_no_comment = [&](const Rows& row) {
    const PointColumns point = columns.value_or(PointColumns{1, 2});
    return read_numeral(row[point.x]).any() && read_numeral(row[point.y]).any() && point.x > 0 &&
           point.y > 0;
  };
  Places places;
  while (table.next_row()) {
    if (!columns) {
      if (table.size() > 2) name_column = 0;
      columns = name_column ? PointColumns{1, 2} : PointColumns{0, 1};
    }
    if (table.titles().empty() &&
        (table.size() != columns->y + 1 || !read_numeral(table[columns->y]).any())) {
      source.fail("expected ", name_column ? "'name x y'" : "'x y'", ", not ", shown(table.line()),
                  "; --coordinate-columns names other columns, as in vertex,x,y,z");
    }
    if (places.points.size() == kMostVertices)
      source.fail("more rows than the limit of ", kMostVertices);
    if (name_column) places.names.emplace_back(table[*name_column]);
    places.points.push_back(columns->read(table));
    places.rows.push_back(source.place());
  }
  source.unmark();
  if (places.points.empty()) source.fail("the file has no positions");
  settle_units(source, places, columns->degrees);
  return places;
}

}  // namespace minmove::formats
