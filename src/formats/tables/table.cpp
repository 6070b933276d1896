#include "formats/tables/table.hpp"

#include "formats/tables/numerals.hpp"

namespace minmove::formats {

Table::Table(Source& source, Layout layout)
    : Rows(source, layout.body, layout.separator),
      layout_(std::move(layout)),
      expect_commas_(separator() == ';' || source.options().decimal == ',') {
  if (layout_.rows_above > 0) {
    source.note(counted(static_cast<std::int64_t>(layout_.rows_above), "row"),
                " above the header of ", source.name(), layout_.rows_above == 1 ? " is" : " are",
                " not read");
  }
}

bool Table::is_data_row() const {
  if (size() > titles().size()) {
    source().fail("the row has ", size(), " cells, but the header has ", titles().size(),
                  "; a cell that holds the separator needs quotes");
  }
  if (size() < titles().size()) return true;
  for (std::size_t column = 0; column < size(); ++column) {
    if ((*this)[column] != titles()[column]) return true;
  }
  return false;
}

double Table::number(std::size_t column, std::string_view what) {
  const std::string_view cell = (*this)[column];
  if (!expect_commas_) {
    if (const auto value = to_number(cell)) return *value;
  }
  const Readings readings = read_numeral(cell);
  if (!readings.any()) return source().number(cell, what);
  char mark = source().options().decimal;
  if (!readings.ambiguous()) {
    if (readings.with_point) return *readings.with_point;
    // A cell such as "1.234" was or will be taken at its face value, which now looks wrong.
    if (mark == 0 && !expect_commas_ && marks_of(column).doubtful_point) fail_ambiguous(cell, what);
    return *readings.with_comma;
  }
  if (mark == 0) {
    const Marks& marks = marks_of(column);
    if (marks.point != marks.comma) mark = marks.point ? '.' : ',';
    // Semicolons are what spreadsheets write where the comma is the decimal mark.
    if (!marks.point && separator() == ';' && cell.find(',') != std::string::npos) mark = ',';
    if (mark == 0 || (mark == ',' && !expect_commas_ && marks.doubtful_point))
      fail_ambiguous(cell, what);
  }
  return mark == '.' ? *readings.with_point : *readings.with_comma;
}

const Table::Marks& Table::marks_of(std::size_t column) {
  const auto [entry, is_new] = marks_.try_emplace(column);
  Marks& marks = entry->second;
  if (!is_new) return marks;
  const char* const place = source().place();
  for (Rows rows(source(), layout_.body, separator(), true); rows.next();) {
    const Readings readings = read_numeral(rows[column]);
    marks.point |= readings.with_point && !readings.with_comma;
    marks.comma |= readings.with_comma && !readings.with_point;
    marks.doubtful_point |= readings.ambiguous() && rows[column].find('.') != std::string::npos;
  }
  source().mark(place);
  return marks;
}

void Table::fail_ambiguous(std::string_view cell, std::string_view what) const {
  source().fail(
      "the ", what, " ", shown(cell),
      " and its column leave open which mark is decimal and which sets off thousands; say "
      "it with --decimal point or --decimal comma");
}

}  // namespace minmove::formats
