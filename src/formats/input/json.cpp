#include "formats/input/json.hpp"

#include <algorithm>
#include <cstring>
#include <iterator>
#include <nlohmann/json.hpp>

#include "formats/input/limits.hpp"

namespace minmove::formats {
namespace {

/// Tells how far the parser has read, which its event interface does not.
struct TrackedIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  const char** reached;

  reference operator*() const { return *at; }
  TrackedIterator& operator++() {
    *reached = at++;
    return *this;
  }
  bool operator==(const TrackedIterator& other) const { return at == other.at; }
};

/// A copy in which NaN and Infinity are numbers of the same size, or nothing if there are none.
std::string mask_non_finite(std::string_view text) {
  if (text.find("NaN") == std::string::npos && text.find("Infinity") == std::string::npos)
    return {};
  std::string masked(text);
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"') in_string = !in_string;
    if (in_string) {
      if (text[at] == '\\') ++at;
    } else if (text.substr(at).starts_with("NaN")) {
      masked.replace(at, 3, "0.0");
    } else if (text.substr(at).starts_with("Infinity")) {
      masked.replace(at, 8, "0.000000");
    }
  }
  return masked;
}

bool is_number_part(char c) {
  return is_digit(c) || (c | 32) == 'e' || c == '.' || c == '-' || c == '+';
}

}  // namespace

class JsonDocument::Collector {
 public:
  explicit Collector(JsonDocument& document)
      : document_(document),
        masked_(mask_non_finite(document.source_.text())),
        text_(masked_.empty() ? document.source_.text() : masked_),
        reached_(text_.data()) {}

  void run() {
    const TrackedIterator begin{text_.data(), &reached_};
    const TrackedIterator end{text_.data() + text_.size(), &reached_};
    nlohmann::json::sax_parse(begin, end, this, nlohmann::json::input_format_t::json, true, true);
  }

  bool null() { return add(Kind::null, 0); }
  bool boolean(bool value) { return add(Kind::boolean, value ? 1 : 0); }
  bool number_integer(std::int64_t) { return add_number(); }
  bool number_unsigned(std::uint64_t) { return add_number(); }
  bool number_float(double, const std::string&) { return add_number(); }
  bool binary(nlohmann::json::binary_t&) { return null(); }
  bool key(std::string& text) { return string(text); }
  bool string(std::string& text) {
    add(Kind::string, document_.strings_.size());
    const std::size_t size = text.size();
    document_.strings_.append(reinterpret_cast<const char*>(&size), sizeof size).append(text);
    return true;
  }
  bool start_object(std::size_t) { return open(Kind::object); }
  bool start_array(std::size_t) { return open(Kind::array); }
  bool end_object() { return end_array(); }
  bool end_array() {
    document_.nodes_[open_.back()].data = document_.nodes_.size();
    open_.pop_back();
    return true;
  }

  bool parse_error(std::size_t, const std::string&, const nlohmann::json::exception& error) {
    std::string_view cause = error.what();
    if (cause.find("unexpected end of input") != std::string::npos) {
      mark().fail("the JSON ends early; is the file cut short?");
    }
    cause = cause.substr(0, cause.find("; last read"));
    cause.remove_prefix(cause.find("] ") + 2);
    if (const std::size_t dash = cause.find(" - "); dash != std::string::npos) {
      cause.remove_prefix(dash + 3);
    }
    mark().fail("the JSON is malformed: ", cause.substr(0, 100));
  }

 private:
  std::size_t place() const { return static_cast<std::size_t>(reached_ - text_.data()); }
  Source& mark() const {
    document_.source_.mark(document_.source_.text().data() + place());
    return document_.source_;
  }

  bool add(Kind kind, std::uint64_t data) { return add_at(place(), kind, data); }
  bool add_at(std::size_t at, Kind kind, std::uint64_t data) {
    mark();
    document_.nodes_.push_back({at & ((std::uint64_t{1} << 56) - 1), kind, data});
    return true;
  }
  /// The parser has read one character past the number.
  bool add_number() {
    std::size_t begin = place();
    while (begin > 0 && is_number_part(text_[begin - 1])) --begin;
    return add_at(begin, Kind::number, place() - begin);
  }
  bool open(Kind kind) {
    if (open_.size() == kMostNesting) {
      mark().fail("the JSON is nested deeper than the limit of ", kMostNesting);
    }
    open_.push_back(document_.nodes_.size());
    return add(kind, 0);
  }

  JsonDocument& document_;
  std::string masked_;
  std::string_view text_;
  const char* reached_;
  std::vector<std::size_t> open_;
};

JsonDocument::JsonDocument(Source& source) : source_(source) { Collector(*this).run(); }

Json JsonDocument::root() const { return {*this, 0}; }

Source& Json::mark() const {
  Source& source = document_->source_;
  source.mark(source.text().data() + node().place);
  return source;
}

std::string_view Json::scalar() const {
  if (is(JsonDocument::number)) return document_->source_.text().substr(node().place, node().data);
  if (!is(JsonDocument::string)) return {};
  const char* const stored = document_->strings_.data() + node().data;
  std::size_t size = 0;
  std::memcpy(&size, stored, sizeof size);
  return {stored + sizeof size, size};
}

std::string_view Json::text(std::string_view what) const {
  if (!is(JsonDocument::string) && !is(JsonDocument::number)) {
    mark().fail("the ", what, " must be a string or a number");
  }
  return scalar();
}

double Json::number(std::string_view what) const { return mark().number(trim(text(what)), what); }

bool Json::truth(std::string_view what) const {
  if (!is(JsonDocument::boolean)) mark().fail(shown(what), " must be true or false");
  return node().data != 0;
}

std::optional<Json> Json::find(std::string_view key) const {
  if (!is(JsonDocument::object)) return {};
  std::optional<Json> found;
  for (Json name = first(); name.index_ < node().data; name = name.next().next()) {
    if (name.next().is(JsonDocument::null)) continue;
    if (name.scalar() == key) return name.next();
    if (same_word(name.scalar(), key)) found = name.next();
  }
  return found;
}

Json Json::member(std::string_view key) const {
  if (const auto found = find(key)) return *found;
  mark().fail(shown(key), " is missing");
}

bool looks_like_json(std::string_view text) {
  text = trim(text);
  while (text.starts_with("//")) {
    take_line(text);
    text = trim(text);
  }
  if (text.starts_with('[')) text = trim(text.substr(1));
  if (!text.starts_with('{')) return false;
  text = trim(text.substr(1));
  return text.empty() || text[0] == '"' || text[0] == '}' || text[0] == '/';
}

void append_json_string(std::string& out, std::string_view text) {
  const auto plain = [](char c) { return c >= ' ' && c < 127 && c != '"' && c != '\\'; };
  if (std::all_of(text.begin(), text.end(), plain)) {
    out.append("\"").append(text).append("\"");
  } else {
    out += nlohmann::json(text).dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
  }
}

}  // namespace minmove::formats
