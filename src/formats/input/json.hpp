#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>

#include "formats/input/source.hpp"

namespace minmove::formats {

class Json;

/// A parsed document in 16 bytes a value. Each value knows its place in the source, and numbers
/// keep their spelling. Comments pass, and so do the NaN and Infinity that Python writes.
class JsonDocument {
 public:
  enum Kind : std::uint8_t { null, boolean, number, string, array, object };

  explicit JsonDocument(Source& source);
  Json root() const;

 private:
  friend class Json;
  class Collector;

  /// A container's contents follow it, in an object as key, value, key, value.
  struct Node {
    std::uint64_t place : 56;
    Kind kind : 8;
    std::uint64_t data;  ///< A container's end, a string's offset, a number's size or a truth.
  };

  Source& source_;
  std::deque<Node> nodes_;
  std::string strings_;  ///< Each with its size before it.
};

/// A value of a JsonDocument. What expects a kind fails on another, and calls the value `what`.
class Json {
 public:
  Json(const JsonDocument& document, std::size_t index) : document_(&document), index_(index) {}

  bool is(JsonDocument::Kind kind) const { return node().kind == kind; }
  /// Makes the source's errors point here.
  Source& mark() const;

  /// A string, or a number as it is spelled. Empty for anything else.
  std::string_view scalar() const;
  std::string_view text(std::string_view what) const;
  double number(std::string_view what) const;
  bool truth(std::string_view what) const;

  /// The member of an object, in any letter case. A null counts as missing.
  std::optional<Json> find(std::string_view key) const;
  Json member(std::string_view key) const;

  template <class Visit>
  void for_each_item(std::string_view what, Visit visit) const {
    if (!is(JsonDocument::array)) mark().fail(what, " must be a list");
    for (Json item = first(); item.index_ < node().data; item = item.next()) {
      item.mark();
      visit(item);
    }
  }
  /// Calls visit(key, value), but not for nulls.
  template <class Visit>
  void for_each_member(std::string_view what, Visit visit) const {
    if (!is(JsonDocument::object)) mark().fail(what, " must be an object");
    for (Json key = first(); key.index_ < node().data; key = key.next().next()) {
      key.mark();
      if (!key.next().is(JsonDocument::null)) visit(key.scalar(), key.next());
    }
  }

 private:
  const JsonDocument::Node& node() const { return document_->nodes_[index_]; }
  Json first() const { return {*document_, index_ + 1}; }
  Json next() const {
    return node().kind >= JsonDocument::array ? Json(*document_, node().data) : first();
  }

  const JsonDocument* document_;
  std::size_t index_;
};

/// Whether the text opens as a JSON object or a list of objects does.
bool looks_like_json(std::string_view text);

/// Appends a JSON string, in ASCII.
void append_json_string(std::string& out, std::string_view text);

}  // namespace minmove::formats
