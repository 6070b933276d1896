#include "formats/graphs/edge_queue.hpp"

#include <functional>
#include <utility>

#include "graph/huge_pages.hpp"

namespace minmove::formats {
namespace {

/// -1 for anything else. "007" is a name, not the number 7.
Vertex number_below(std::string_view text, std::size_t limit) {
  if (text.size() > 9 || (text[0] == '0' && text.size() > 1)) return -1;
  Vertex number = 0;
  for (const char c : text) {
    if (!is_digit(c)) return -1;
    number = number * 10 + (c - '0');
  }
  return static_cast<std::size_t>(number) < limit ? number : -1;
}

}  // namespace

// The array for numbers is never larger than the text.
EdgeQueue::EdgeQueue(Draft& draft)
    : draft_(draft), number_limit_(draft.source().text().size() / sizeof(Vertex)), slots_(64) {}

void EdgeQueue::add(std::string_view from, std::string_view to, std::optional<double> length) {
  Row& row = rows_[queued_];
  prepare(row.from, from);
  prepare(row.to, to);
  row.length = length;
  row.place = draft_.source().place();
  if (++queued_ == kBatch) flush();
}

void EdgeQueue::prepare(Name& name, std::string_view text) {
  name.text = text;
  name.key.hash = 0;
  if (text.empty()) return;
  const std::string_view all = draft_.source().text();
  if (std::less()(text.data(), all.data()) || std::less()(all.data() + all.size(), text.data())) {
    name.text = name.copy = text;
  }
  name.number = number_below(text, number_limit_);
  if (name.number >= 0) {
    if (name.number >= std::ssize(by_number_))
      resize_in_huge_pages(by_number_, name.number + 1, kUnseen);
    return __builtin_prefetch(&by_number_[name.number]);
  }
  if (text.size() > sizeof name.key.word) {
    name.key.hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(text)) | 1;
  } else {
    std::uint64_t word = 0;
    for (const unsigned char c : text) word = word << 8 | c;
    name.key.word = word;
    for (int round = 0; round < 2; ++round) word = (word ^ word >> 32) * 0x9E3779B97F4A7C15;
    name.key.hash = static_cast<std::uint32_t>(word >> 32) & ~1U;
  }
  __builtin_prefetch(&slots_[home(name.key.hash)]);
}

const char* EdgeQueue::likely_storage(const Name& name) const {
  if ((name.key.hash & 1) == 0) return long_names_.data();
  for (std::size_t at = home(name.key.hash); slots_[at].vertex != kUnseen;
       at = (at + 1) & (slots_.size() - 1)) {
    if (slots_[at].hash == name.key.hash) return &long_names_[slots_[at].word];
  }
  return long_names_.data();
}

void EdgeQueue::flush() {
  const std::size_t count = std::exchange(queued_, 0);
  for (std::size_t i = 0; i < count && !long_names_.empty(); ++i) {
    __builtin_prefetch(likely_storage(rows_[i].from));
    __builtin_prefetch(likely_storage(rows_[i].to));
  }
  for (std::size_t i = 0; i < count; ++i) {
    const Row& row = rows_[i];
    draft_.source().mark(row.place);
    const Vertex u = vertex(row.from);
    if (!row.to.text.empty()) draft_.add_edge(u, vertex(row.to), row.length);
  }
}

Vertex EdgeQueue::vertex(const Name& name) {
  if (name.number < 0) return hashed_vertex(name);
  Vertex& known = by_number_[name.number];
  if (known == kUnseen) known = draft_.vertex(name.text);
  return known;
}

Vertex EdgeQueue::hashed_vertex(const Name& name) {
  const bool is_long = (name.key.hash & 1) != 0;
  const auto is_stored_at = [&](std::size_t offset) {
    return std::string_view(long_names_).substr(offset, name.text.size()) == name.text &&
           long_names_[offset + name.text.size()] == '\0';
  };
  std::size_t at = home(name.key.hash);
  for (; slots_[at].vertex != kUnseen; at = (at + 1) & (slots_.size() - 1)) {
    const Slot& slot = slots_[at];
    if (slot.hash != name.key.hash) continue;
    if (is_long ? is_stored_at(slot.word) : slot.word == name.key.word) return slot.vertex;
  }
  const Vertex v = draft_.vertex(name.text);
  slots_[at] = {is_long ? long_names_.size() : name.key.word, name.key.hash, v};
  if (is_long) {
    reserve_in_huge_pages(long_names_, long_names_.size() + name.text.size() + 1);
    long_names_.append(name.text).push_back('\0');
  }
  if (++used_slots_ * 8 > slots_.size() * 5) grow();
  return v;
}

void EdgeQueue::grow() {
  const std::vector<Slot> old = std::exchange(slots_, {});
  resize_in_huge_pages(slots_, 2 * old.size());
  for (const Slot& slot : old) {
    if (slot.vertex == kUnseen) continue;
    std::size_t at = home(slot.hash);
    while (slots_[at].vertex != kUnseen) at = (at + 1) & (slots_.size() - 1);
    slots_[at] = slot;
  }
}

}  // namespace minmove::formats
