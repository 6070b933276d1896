#include <algorithm>
#include <limits>

#include "formats/input/limits.hpp"
#include "formats/input/tidy.hpp"
#include "formats/lists/pebble_file.hpp"
#include "formats/lists/vertex_word.hpp"
#include "formats/sources.hpp"

namespace minmove {
namespace {

constexpr std::size_t kAllPebbles = std::numeric_limits<std::size_t>::max();

std::optional<Point> parse_point_word(std::string_view word) {
  const std::size_t comma = word.find(',');
  if (comma == std::string::npos) return {};
  const auto x = formats::to_number(formats::trim(word.substr(0, comma)));
  const auto y = formats::to_number(formats::trim(word.substr(comma + 1)));
  return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
}

Pebbles read_vertex_words(const Graph& graph, std::span<const std::string> words,
                          std::string_view columns, const ReadOptions& options,
                          formats::Snapper& snapper) {
  Pebbles pebbles;
  for (const std::string& given : words) {
    const std::string word = graph.find(given) ? given : formats::tidy(given);
    const bool known = formats::is_vertex_word(graph, word);
    if (!known && word.starts_with('@')) {
      formats::Source source(given.substr(given.find('@') + 1), options);
      formats::read_pebble_file(graph, source, columns, kAllPebbles, snapper, pebbles);
    } else if (const auto point = parse_point_word(word);
               !known && point && graph.has_positions()) {
      snapper.add(*point, pebbles);
    } else {
      formats::append_vertices(graph, word, pebbles.starts);
    }
  }
  return pebbles;
}

/// Where some pebbles have names, the others are called by their numbers.
Pebbles completed(Pebbles pebbles, const formats::Snapper& snapper) {
  if (pebbles.starts.size() > formats::kMostPebbles) {
    throw InputError(concat("there are more pebbles than the limit of ", formats::kMostPebbles));
  }
  snapper.report(pebbles);
  if (!pebbles.names.empty()) pebbles.names.resize(pebbles.starts.size());
  for (std::size_t i = 0; i < pebbles.names.size(); ++i) {
    if (pebbles.names[i].empty()) pebbles.names[i] = std::to_string(i);
  }
  return pebbles;
}

}  // namespace

std::vector<Vertex> parse_vertices(const Graph& graph, std::span<const std::string> words,
                                   const ReadOptions& options) {
  formats::Snapper snapper(graph);
  Pebbles listed = read_vertex_words(graph, words, {}, options, snapper);
  // There is no note to carry a warning here.
  if (!snapper.warning().empty()) throw InputError(snapper.warning());
  return std::move(listed.starts);
}

Pebbles parse_pebbles(const Graph& graph, std::span<const std::string> words,
                      const ReadOptions& options) {
  formats::Snapper snapper(graph);
  return completed(read_vertex_words(graph, words, options.pebble_columns, options, snapper),
                   snapper);
}

Pebbles formats::read_pebbles(const Graph& graph, Source& source,
                              std::optional<std::size_t> count) {
  if (count == 0U) throw InputError("--count must be at least 1");
  Snapper snapper(graph);
  Pebbles pebbles;
  read_pebble_file(graph, source, source.options().pebble_columns, count.value_or(kAllPebbles),
                   snapper, pebbles);
  if (count > pebbles.starts.size()) {
    source.fail("--count asks for ", *count, " pebbles, but the file has only ",
                pebbles.starts.size());
  }
  pebbles.starts.resize(count.value_or(pebbles.starts.size()));
  return completed(std::move(pebbles), snapper);
}

Pebbles read_pebbles(const Graph& graph, const std::string& path, std::optional<std::size_t> count,
                     const ReadOptions& options) {
  formats::Source source(path, options);
  return formats::read_pebbles(graph, source, count);
}

}  // namespace minmove
