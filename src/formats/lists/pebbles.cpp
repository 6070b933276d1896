#include "formats/input/source.hpp"
#include "minmove/error.hpp"

namespace minmove {

Pebbles read_pebbles(const Graph& graph, const std::string& path, std::optional<std::size_t> count,
                     const ReadOptions& options) {
  formats::Source source(path, options);
  const bool scenario = source.text().starts_with("version");
  Pebbles pebbles;
  std::string_view rest = source.text();
  if (scenario) formats::take_line(rest);
  for (std::string_view line; count != pebbles.starts.size() && source.next_line(rest, line);) {
    std::string name(line);
    if (scenario) {
      for (int i = 0; i < 4; ++i) formats::take_word(line);
      name = formats::take_word(line);
      name.append(",").append(formats::take_word(line));
    }
    try {
      pebbles.starts.push_back(graph.vertex(name));
    } catch (const InputError& error) {
      source.fail(error.what());
    }
  }
  if (pebbles.starts.size() < count.value_or(1)) source.fail("the file has too few pebbles");
  return pebbles;
}

std::vector<Vertex> parse_vertices(const Graph& graph, std::span<const std::string> words,
                                   const ReadOptions& options) {
  std::vector<Vertex> vertices;
  for (const std::string& word : words) {
    if (word.starts_with('@')) {
      for (const Vertex v : read_pebbles(graph, word.substr(1), {}, options).starts) {
        vertices.push_back(v);
      }
    } else {
      vertices.push_back(graph.vertex(word));
    }
  }
  return vertices;
}

}  // namespace minmove
