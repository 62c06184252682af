// A sheet to drive by: the user's own rows in visiting order as .xlsx, by libxlsxwriter.
#include <fmt/format.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <clocale>
#include <cmath>
#include <ctime>
#include <map>

#include "io/byte_stream.hpp"
#include "io/tour_marks.hpp"
#include "io/write/route_rows.hpp"
#include "io/write/writers.hpp"
#include "support/printable.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

void require_written(lxw_error error) {
  if (error != LXW_NO_ERROR)
    throw Error(fmt::format("cannot write the workbook: {}", lxw_strerror(error)));
}

class RouteSheet {
 public:
  RouteSheet(lxw_workbook* book, const Source& source)
      : book_(book), sheet_(workbook_add_worksheet(book, "Route")), source_(source) {
    if (sheet_ == nullptr) require_written(LXW_ERROR_CREATING_TMPFILE);
  }

  void add_header(const std::vector<std::string>& header) {
    lxw_format* bold = workbook_add_format(book_);
    format_set_bold(bold);
    widths_.resize(header.size());
    for (const std::string& heading : header) add_text(heading, bold);
    worksheet_freeze_panes(sheet_, 1, 0);
    worksheet_repeat_rows(sheet_, 0, 0);
    worksheet_set_landscape(sheet_);
    worksheet_fit_to_pages(sheet_, 1, 0);
  }

  void begin_row() {
    ++row_;
    column_ = 0;
  }

  // A text file's cell becomes a number only if it then shows the same digits.
  void add(const Cell& cell) {
    const std::optional<double> value = plain_value(cell, source_.decimal_mark);
    std::string digits(cell.text);
    std::ranges::replace(digits, source_.decimal_mark, '.');
    const std::size_t decimals =
        digits.find('.') == digits.npos ? 0 : digits.size() - digits.find('.') - 1;
    if (cell.format != 0) {
      add_number(cell.number, source_.table->formats[cell.format], cell.shown().size());
    } else if (value && (digits.empty() || NumberText(*value).view() == digits ||
                         (cell.kind == Cell::Kind::number && decimals > 0))) {
      add_number(*value, "", digits.empty() ? 10 : digits.size());
    } else if (value && decimals > 0 && digits == fmt::format("{:.{}f}", *value, decimals)) {
      add_number(*value, "0." + std::string(decimals, '0'), digits.size());
    } else if (cell.kind == Cell::Kind::json && (cell.text == "true" || cell.text == "false")) {
      require_written(
          worksheet_write_boolean(sheet_, row_, column_++, cell.text == "true" ? 1 : 0, nullptr));
    } else {
      add_text(cell.shown(), nullptr);
    }
  }

  void add_number(double number, const std::string& code, std::size_t letters) {
    lxw_format*& format = formats_[code];
    if (format == nullptr && !code.empty())
      format_set_num_format(format = workbook_add_format(book_), code.c_str());
    widths_[column_] = std::max(widths_[column_], letters);
    require_written(worksheet_write_number(sheet_, row_, column_++, number, format));
  }

  void fit_columns() {
    for (lxw_col_t column = 0; column < static_cast<lxw_col_t>(widths_.size()); ++column)
      worksheet_set_column(sheet_, column, column, std::min<double>(widths_[column], 60) + 2,
                           nullptr);
  }

 private:
  // A reader would take _x0020_ for an escape, and the library <r>...</r> for its own markup.
  void add_text(std::string_view given, lxw_format* format) {
    std::string text = harmless(given, "\n\t");
    widths_[column_] = std::max(widths_[column_], letters_in(text));
    for (std::size_t at = 0; (at = text.find("_x", at)) != text.npos; at += 2) {
      if (at + 6 >= text.size() || text[at + 6] != '_') continue;
      text.insert(at + 1, "x005F_");
      at += 6;
    }
    if (text.starts_with("<r>")) text.replace(0, 1, "_x003C_");
    if (!text.empty())
      require_written(worksheet_write_string(sheet_, row_, column_, text.c_str(), format));
    ++column_;
  }

  lxw_workbook* book_;
  lxw_worksheet* sheet_;
  const Source& source_;
  std::map<std::string, lxw_format*> formats_;
  std::vector<std::size_t> widths_;
  lxw_row_t row_ = 0;
  lxw_col_t column_ = 0;
};

}  // namespace

std::string workbook_bytes(const Instance& instance, const Tour& tour) {
  // The library writes only to a file that has a name, so it gets one in memory.
  const int descriptor = memfd_create("workbook", MFD_CLOEXEC);
  const std::shared_ptr<void> closer(nullptr, [=](void*) { close(descriptor); });
  const std::string file = fmt::format("/proc/self/fd/{}", descriptor);
  // It prints numbers with the decimal mark of the caller's locale.
  static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
  const std::shared_ptr<void> restorer(nullptr,
                                       [own = uselocale(plain)](void*) { uselocale(own); });
  lxw_workbook_options options{};
  options.constant_memory = LXW_TRUE;
  std::unique_ptr<lxw_workbook, void (*)(lxw_workbook*)> book(
      workbook_new_opt(file.c_str(), &options), lxw_workbook_free);
  if (!book) throw std::bad_alloc();
  std::string author(workbook_author);
  lxw_doc_properties properties{};
  properties.author = author.data();
  properties.created = std::time(nullptr);
  workbook_set_properties(book.get(), &properties);

  const InstanceData& data = InstanceData::of(instance);
  const double days_per_cost = data.source.seconds_per_cost / 86'400;
  RouteRows rows(instance, tour);
  std::vector<std::string> header = rows.header();
  for (const char* heading : {"leg_time", "running_time"}) {
    if (days_per_cost > 0) header.push_back(unused_heading(heading, header));
  }
  if (header.size() > LXW_COL_MAX) require_written(LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE);
  RouteSheet sheet(book.get(), data.located().source);
  sheet.add_header(header);
  for (std::size_t place = 0; place < tour.size(); ++place) {
    const std::vector<Cell>& cells = rows.cells(place);
    sheet.begin_row();
    for (const Cell& cell : cells) sheet.add(cell);
    for (const Cell& cost : std::span(cells).last(days_per_cost > 0 ? 2 : 0))
      sheet.add_number(cost.number * days_per_cost, "[h]:mm:ss", 8);
  }
  sheet.fit_columns();
  require_written(workbook_close(book.release()));
  std::string bytes;
  for (ByteStream written(file); written.more(bytes);) {
  }
  return bytes;
}

}  // namespace swarmtsp
