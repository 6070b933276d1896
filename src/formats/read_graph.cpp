#include "formats/graphs/readers.hpp"
#include "formats/instance/instance.hpp"
#include "minmove/read.hpp"

namespace minmove {
namespace {

Graph read_any(const std::string& path, const ReadOptions& options, const Graph* host) {
  formats::Source source(path, options);
  formats::Draft draft(source, host);
  const std::string extension = source.extension();
  if (extension == "map") {
    formats::read_movingai(draft);
  } else if (extension == "graphml") {
    formats::read_graphml(draft);
  } else if (extension == "gr" || extension == "clq") {
    formats::read_dimacs(draft);
  } else {
    formats::read_edge_table(draft);
  }
  return draft.finish();
}

}  // namespace

std::vector<std::string> graph_formats() { return {"edges", "graphml", "dimacs", "movingai"}; }

Graph read_graph(const std::string& path, const ReadOptions& options) {
  return read_any(path, options, nullptr);
}

Input read_input(const std::string& path, const ReadOptions& options) {
  if (path.ends_with(".json")) {
    formats::Source source(path, options);
    formats::Draft draft(source);
    const formats::JsonDocument document(source);
    return {formats::read_instance(draft, document.root()), true};
  }
  Input input;
  input.problem.graph = read_graph(path, options);
  return input;
}

std::vector<Edge> read_links(const Graph& graph, const std::string& path, const ReadOptions&) {
  const Graph listed = read_any(path, {}, &graph);
  std::vector<Edge> links;
  for (Vertex u = 0; u < listed.vertex_count(); ++u) {
    for (const Vertex v : listed.neighbours(u)) {
      if (u < v) links.push_back({graph.vertex(listed.name(u)), graph.vertex(listed.name(v))});
    }
  }
  return links;
}

}  // namespace minmove
