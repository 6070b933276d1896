#pragma once

#include <map>
#include <string_view>

#include "formats/tables/layout.hpp"

namespace minmove::formats {

/// The data rows of a table. A repeated header is passed over, a row wider than the header fails,
/// and a column's numbers may have a decimal comma and separators between thousands.
class Table : public Rows {
 public:
  Table(Source& source, Layout layout);

  bool next_row() {
    if (layout_.titles.empty()) return next();
    while (next()) {
      if (is_data_row()) return true;
    }
    return false;
  }

  const Titles& titles() const { return layout_.titles; }
  /// Whether number() takes a cell such as "1.5" as it stands.
  bool expects_points() const { return !expect_commas_; }
  /// Fails if the cell is no number, or if it is "1,234" and its column does not show which.
  double number(std::size_t column, std::string_view what);

 private:
  /// What the numbers of a column show of their decimal mark.
  struct Marks {
    bool point = false;
    bool comma = false;
    bool doubtful_point = false;  ///< Such as "1.234".
  };

  bool is_data_row() const;
  const Marks& marks_of(std::size_t column);
  [[noreturn]] void fail_ambiguous(std::string_view cell, std::string_view what) const;

  Layout layout_;
  bool expect_commas_;
  std::map<std::size_t, Marks> marks_;
};

}  // namespace minmove::formats
