// Numbers as spreadsheets and people write them.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace swarmtsp {

// With this decimal mark. Thousands may be grouped by the other one, by spaces or by apostrophes.
// Infinity is a number here, and NaN is not.
std::optional<double> number_in(std::string_view cell, char decimal_mark);

// With either mark.
bool is_number(std::string_view cell);

// Also as 48.15° N or 48°09'16"N. `sides` are the letters for plus and minus: "NS" or "EW".
std::optional<double> degrees_in(std::string_view cell, char decimal_mark, std::string_view sides);

// Two or three coordinates in one cell: "48.1, 11.5", "(3 4)" or WKT's "POINT (11.5 48.1)".
struct PointCell {
  std::array<std::string_view, 3> parts;
  bool is_wkt = false;
};
std::optional<PointCell> point_in(std::string_view cell);

// Two numbers or more with blanks between them, which a wrong delimiter left in one cell.
bool is_clump(std::string_view cell);

// Tells a table's decimal mark from its numbers. 1,234 alone does not: it may be a thousand.
class DecimalEvidence {
 public:
  // Degrees never reach a thousand.
  void see(std::string_view cell, bool degrees);
  [[nodiscard]] bool conclusive() const { return mark_ != 0; }

  // Nothing if it is truly open. Programs that write decimal commas put semicolons between cells.
  [[nodiscard]] std::optional<char> mark(char delimiter) const;
  [[nodiscard]] const std::string& doubtful_cell() const { return doubtful_; }

 private:
  char mark_ = 0;
  std::string doubtful_;
  bool saw_no_mark_ = false;
};

}  // namespace swarmtsp
