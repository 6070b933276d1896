#include "graph/vertex_names.hpp"

#include <algorithm>
#include <charconv>
#include <functional>
#include <utility>

#include "graph/huge_pages.hpp"

namespace minmove {
namespace {

// "007" and "+7" are names, not the number 7.
std::optional<Vertex> plain_number(std::string_view name) {
  if (name.empty() || name[0] == '-' || (name[0] == '0' && name.size() > 1)) return std::nullopt;
  Vertex number = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), number);
  if (error != std::errc() || end != name.data() + name.size()) return std::nullopt;
  return number;
}

std::uint32_t hash_of(std::string_view name) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
}

}  // namespace

std::string_view VertexNames::stored_name(Vertex stored) const {
  return std::string_view(text_).substr(offsets_[stored], offsets_[stored + 1] - offsets_[stored]);
}

std::optional<Vertex> VertexNames::find_numbered(std::string_view name) const {
  const auto number = numbered_ > 0 ? plain_number(name) : std::nullopt;
  if (!number || *number < first_number_ || *number - first_number_ >= numbered_)
    return std::nullopt;
  return *number - first_number_;
}

std::size_t VertexNames::slot_of(std::string_view name, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  while (slots_[at].stored >= 0 &&
         (slots_[at].hash != hash || stored_name(slots_[at].stored) != name)) {
    at = (at + 1) & mask;
  }
  return at;
}

void VertexNames::grow() {
  const std::vector<Slot> old = std::exchange(slots_, {});
  resize_in_huge_pages(slots_, std::max<std::size_t>(64, 2 * old.size()));
  const std::size_t mask = slots_.size() - 1;
  for (const Slot& slot : old) {
    if (slot.stored < 0) continue;
    std::size_t at = slot.hash & mask;
    while (slots_[at].stored >= 0) at = (at + 1) & mask;
    slots_[at] = slot;
  }
}

Vertex VertexNames::find_or_add(std::string_view name) {
  if (const auto found = find_numbered(name)) return *found;
  if (const auto number = slots_.empty() ? plain_number(name) : std::nullopt) {
    if (numbered_ == 0) first_number_ = *number;
    if (*number - first_number_ == numbered_) return numbered_++;
  }
  if (3 * offsets_.size() > 2 * slots_.size()) grow();
  const std::uint32_t hash = hash_of(name);
  Slot& slot = slots_[slot_of(name, hash)];
  if (slot.stored < 0) {
    slot = {hash, static_cast<Vertex>(offsets_.size() - 1)};
    reserve_in_huge_pages(text_, text_.size() + name.size());
    reserve_in_huge_pages(offsets_, offsets_.size() + 1);
    text_ += name;
    offsets_.push_back(text_.size());
  }
  return numbered_ + slot.stored;
}

std::optional<Vertex> VertexNames::find(std::string_view name) const {
  if (const auto found = find_numbered(name)) return found;
  if (slots_.empty()) return std::nullopt;
  const Vertex stored = slots_[slot_of(name, hash_of(name))].stored;
  if (stored < 0) return std::nullopt;
  return numbered_ + stored;
}

std::string VertexNames::name(Vertex v) const {
  if (v < numbered_) return std::to_string(std::int64_t{first_number_} + v);
  return std::string(stored_name(v - numbered_));
}

}  // namespace minmove
