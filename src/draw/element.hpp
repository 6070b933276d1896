#pragma once

#include <string>
#include <string_view>

#include "base/text.hpp"
#include "draw/escape.hpp"
#include "draw/path_data.hpp"

namespace minmove::drawing {

/// Builds one XML element. Attribute values and text are escaped.
class Element {
 public:
  explicit Element(std::string_view tag) : tag_(tag), opening_(concat('<', tag)) {}

  Element& set(std::string_view name, std::string_view value) {
    opening_ += concat(' ', name, "=\"", markup_text(value), '"');
    return *this;
  }
  Element& set(std::string_view name, double value) { return set(name, short_number(value)); }
  Element& at(Point point) { return set("x", point.x).set("y", point.y); }
  Element& sized(double width, double height) { return set("width", width).set("height", height); }

  std::string empty() const { return opening_ + "/>\n"; }
  std::string around(std::string_view markup) const {
    return concat(opening_, '>', markup, "</", tag_, ">\n");
  }
  std::string text(std::string_view words) const { return around(markup_text(words)); }

 private:
  std::string_view tag_;
  std::string opening_;
};

}  // namespace minmove::drawing
