// A data frame as a table. A column is fetched only once one of its cells is looked at, so those
// that the reading does not use cost nothing until a route is saved.
#pragma once

#include <array>
#include <atomic>
#include <cmath>

#include "bindings.hpp"
#include "instance/strings.hpp"
#include "instance/table.hpp"
#include "io/rows.hpp"

namespace swarmtsp::python {

class FrameTable final : public Table {
 public:
  // `fetch(column, rows)` gives the column's first rows: a list of str, or a buffer of doubles
  // that it keeps alive.
  FrameTable(std::vector<std::string> headings, std::size_t rows, py::function fetch)
      : Table({.file = "the data frame",
               .remarks = {"data frame"},
               .place_word = "row",
               .keys = std::move(headings)}),
        rows_(rows),
        fetch_(fetch.release().ptr()),
        columns_(keys.size()) {}
  FrameTable(const FrameTable&) = delete;
  FrameTable& operator=(const FrameTable&) = delete;

  // A worker may drop the last instance while the thread that waits for it holds the GIL.
  ~FrameTable() override {
    const auto drop = [](void* object) {
      Py_DECREF(static_cast<PyObject*>(object));
      return 0;
    };
    PyGILState_Check() != 0 ? drop(fetch_) : Py_AddPendingCall(drop, fetch_);
  }

  [[nodiscard]] std::size_t rows() const override { return rows_; }
  [[nodiscard]] std::size_t width(std::size_t /*row*/) const override { return keys.size(); }
  [[nodiscard]] std::int64_t place(std::size_t row) const override {
    return static_cast<std::int64_t>(row);
  }

  [[nodiscard]] Cell cell(std::size_t row, std::size_t column) const override {
    if (column >= columns_.size()) return {};
    const Values& values = values_of(column, row >= first_rows);
    if (row >= values.numbers.size())
      return {values.texts.at(row),
              values.texts.at(row).empty() ? Cell::Kind::untyped : Cell::Kind::text};
    return std::isnan(values.numbers[row]) ? Cell{}
                                           : Cell{{}, Cell::Kind::number, values.numbers[row]};
  }

  [[nodiscard]] std::span<const double> numbers(std::size_t column) const override {
    return values_of(column, true).numbers;
  }

 private:
  // More than the reader samples to find out what a column holds.
  static constexpr std::size_t first_rows = 128;

  struct Values {
    std::atomic<bool> is_fetched = false;
    std::span<const double> numbers;
    Strings texts;
  };

  // Python may let another thread in during the call, but not after it.
  const Values& values_of(std::size_t column, bool all) const {
    Values& values = columns_[column][all && rows_ > first_rows ? 1 : 0];
    if (values.is_fetched.load(std::memory_order_acquire)) return values;
    const py::gil_scoped_acquire held;
    const py::object given = py::handle(fetch_)(column, all ? rows_ : first_rows);
    if (values.is_fetched) return values;
    if (py::isinstance<py::list>(given)) {
      Strings texts;
      for (const py::handle text : given) {
        Py_ssize_t size = 0;
        const char* letters = PyUnicode_AsUTF8AndSize(text.ptr(), &size);
        if (letters == nullptr) throw py::error_already_set();
        texts.push_back(trimmed({letters, static_cast<std::size_t>(size)}));
      }
      values.texts = std::move(texts);
    } else {
      const py::buffer_info info = py::buffer(given).request();
      values.numbers = {static_cast<const double*>(info.ptr), static_cast<std::size_t>(info.size)};
    }
    values.is_fetched.store(true, std::memory_order_release);
    return values;
  }

  std::size_t rows_;
  PyObject* fetch_;
  mutable std::vector<std::array<Values, 2>> columns_;  // the first rows, and all
};

}  // namespace swarmtsp::python
