// Arrays as NumPy, PyTorch, Python, MATLAB and C print them. The innermost brackets are the rows,
// wherever the lines break.
#include <algorithm>

#include "io/cell_numbers.hpp"
#include "io/containers/containers.hpp"
#include "io/rows.hpp"

namespace swarmtsp {
namespace {

constexpr std::string_view openers = "[({";
constexpr std::string_view closers = "])}";

// Without "costs = np.array(" before it, and ", dtype=float32)" after it.
std::string_view array_in(std::string_view text) {
  text = trimmed(text);
  const std::string_view first_line = text.substr(0, std::min<std::size_t>(text.find('\n'), 200));
  if (const std::size_t equals = first_line.find('=');
      equals < first_line.find_first_of(",;") &&
      first_line.substr(0, equals).find('"') == std::string_view::npos)
    text = trimmed(text.substr(equals + 1));
  for (const std::string_view call :
       {"np.array(", "numpy.array(", "array(", "torch.tensor(", "tensor("}) {
    if (!text.starts_with(call)) continue;
    const std::size_t end = text.rfind(']');
    const bool is_closed = end != std::string_view::npos && text.back() == ')';
    return is_closed ? text.substr(call.size(), end + 1 - call.size()) : std::string_view();
  }
  return text;
}

class Brackets {
 public:
  explicit Brackets(Table& table) : file_(table.file), table_(table) {}

  // False if it is no such array.
  bool read(std::string_view text, std::int64_t line) {
    for (std::size_t at = 0; at < text.size(); ++at) {
      const char letter = text[at];
      line += letter == '\n' ? 1 : 0;
      if (letter == ' ' || letter == '\t' || letter == '\n' || letter == ',') continue;
      if (letter == '#' || text.substr(at).starts_with("//")) {
        at = std::min(text.find('\n', at), text.size()) - 1;
      } else if (letter == ';') {
        end_row(line);  // as in MATLAB
      } else if (openers.find(letter) != std::string_view::npos) {
        if (cells_ > 0 || ++depth_ > 4) return false;
      } else if (closers.find(letter) != std::string_view::npos) {
        if (!close(line)) return false;
      } else {
        const std::size_t end = std::min(text.find_first_of(" \t\n,;[](){}", at), text.size());
        if (!add(text.substr(at, end - at), line)) return false;
        at = end - 1;
      }
    }
    if (depth_ > 0 && row_depth_ > 0)
      fail_in(file_, line, "a bracket is not closed: the file may be cut short");
    if (arrays_ > 1) fail_in(file_, 0, "this holds several instances, and only one can be solved");
    return row_depth_ > 0;
  }

 private:
  bool add(std::string_view word, std::int64_t line) {
    if (word == "..." && row_depth_ > 0)
      fail_in(file_, line,
              "the array was printed with entries left out: save it whole, as with numpy.save");
    const bool is_no_road = word == "null" || word == "None";
    if (depth_ == 0 || (row_depth_ != 0 && depth_ != row_depth_) ||
        !(is_no_road || word == "nan" || word == "NaN" || number_in(word, '.')))
      return false;
    row_depth_ = depth_;
    table_.add(is_no_road ? Cell{.kind = Cell::Kind::null} : Cell{word});
    ++cells_;
    return true;
  }

  void end_row(std::int64_t line) {
    if (cells_ > 0) table_.end_row(line);
    cells_ = 0;
  }

  bool close(std::int64_t line) {
    end_row(line);
    arrays_ += depth_ + 1 == row_depth_ ? 1 : 0;
    return --depth_ >= 0;
  }

  const std::string& file_;
  Table& table_;
  int depth_ = 0;
  int row_depth_ = 0;
  std::size_t cells_ = 0;
  std::size_t arrays_ = 0;
};

}  // namespace

TablePointer bracketed_table(const std::string& file, std::string_view text) {
  const std::string_view array = array_in(text);
  if (array.empty() || openers.find(array[0]) == std::string_view::npos) return nullptr;
  auto table = std::make_shared<Table>(TableInfo{file, {"in brackets"}});
  table->may_have_decimal_commas = false;
  const std::string_view before = text.substr(0, array.data() - text.data());
  return Brackets(*table).read(array, 1 + std::ranges::count(before, '\n')) ? table : nullptr;
}

}  // namespace swarmtsp
