#pragma once

#include <span>
#include <string_view>

#include "formats/graphs/draft.hpp"

namespace minmove::formats {

struct GraphFormat {
  std::string_view name;
  std::string_view extensions;  ///< Each also names the format in --format.
  void (*read)(Draft&);         ///< Null for JSON, which may hold more than a graph.
};

std::span<const GraphFormat> all_graph_formats();

struct Recognised {
  const GraphFormat& format;
  bool by_extension_alone = false;
};

/// By --format, else by the content, else by the extension, else as an edge list.
Recognised recognise(Source& source);

}  // namespace minmove::formats
