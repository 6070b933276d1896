#include "formats/graphs/readers.hpp"

namespace minmove::formats {

void read_edge_table(Draft& draft) {
  Source& source = draft.source();
  for (std::string_view rest = source.text(), line; source.next_line(rest, line);) {
    if (line[0] == '#') continue;
    const Vertex u = draft.vertex(take_word(line));
    if (line.empty()) continue;
    const Vertex v = draft.vertex(take_word(line));
    std::optional<double> length;
    if (!line.empty()) length = source.number(trim(line), "length");
    draft.add_edge(u, v, length);
  }
}

}  // namespace minmove::formats
