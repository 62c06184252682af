// Edge lists: a row for each pair of places, by name or number, with its cost.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "io/layouts/edge_columns.hpp"
#include "support/disjoint_sets.hpp"

namespace swarmtsp {
namespace {

class EdgeList {
 public:
  EdgeList(Sheet& sheet, const EdgeColumns& columns, const ReadOptions& options)
      : sheet_(sheet), columns_(columns), options_(options) {}

  Draft read() {
    if (columns_.first_row == sheet_.sample().size())
      sheet_.fail(0, "there is a header, but no edges");
    const RowPlace first = sheet_.sample()[columns_.first_row].place;
    const char mark =
        sheet_.find_decimal_mark(first, [&](RowReader& row, DecimalEvidence& evidence) {
          evidence.see(row.cell(columns_.cost), false);
        });
    for (RowReader row = sheet_.rows_from(first); row.next();) {
      if (!sheet_.skips(row)) add_arc(row, mark);
    }
    if (arcs_.empty()) sheet_.fail(0, "there is a header, but no edges");
    check_counts();
    sort_numbered_nodes();
    if (columns_.grounds < Grounds::numbering) require_a_network();

    Draft draft;
    draft.take_as_costs(labels_.size());
    for (const std::string& label : labels_) draft.source.names.push_back(label);
    // A position goes before such names, which would mislead if they began at 0.
    draft.source.names_are_ids =
        numbered_ && labels_.front() == "1" && labels_.back() == std::to_string(labels_.size());
    draft.has_metric = columns_.has_metric;
    sheet_.skip_titles(columns_.titles, true);
    sheet_.describe(draft, "an edge list", {columns_.text(), counted(arcs_.size(), "edge")});
    draft.arcs = std::move(arcs_);
    return draft;
  }

 private:
  void add_arc(const RowReader& row, char mark) {
    const std::int64_t line = row.place().line;
    const std::size_t cells = row.cells().size();
    if (cells > columns_.width || (cells < columns_.width && row.split_by_blanks()))
      sheet_.fail(line, fmt::format("this row has {}, and an edge {}", counted(cells, "cell"),
                                    columns_.width));
    const std::string_view cell = row.cell(columns_.cost);
    const std::optional<double> cost = usable_cost(number_in(cell, mark).value_or(NAN), options_);
    const int from = node_in(row, columns_.from);
    const int to = node_in(row, columns_.to);
    if (!cost && from != to) sheet_.fail(line, "the cost " + cost_fault(cell));
    arcs_.push_back({from, to, cost.value_or(0)});
  }

  int node_in(const RowReader& row, std::size_t column) {
    const std::string_view cell = row.cell(column);
    if (cell.empty())
      sheet_.fail(row.place().line, fmt::format("column {} names no place", column + 1));
    // NumPy and spreadsheets may write a node's number as 3.0 or 3e+00.
    label_ = cell;
    if (cell.find('.') != std::string_view::npos) {
      const double number = number_in(cell, '.').value_or(0.5);
      if (number == std::floor(number) && std::abs(number) < 1e15 && columns_.ends_are_whole)
        label_ = fmt::format("{}", static_cast<std::int64_t>(number));
    }
    const auto [found, is_new] = nodes_.try_emplace(label_, static_cast<int>(labels_.size()));
    if (is_new && labels_.size() == most_cities)
      sheet_.fail(row.place().line,
                  fmt::format("there are too many places: the limit is {}", most_cities));
    if (is_new) labels_.push_back(label_);
    numbered_ = numbered_ && (!is_new || is_plain_whole_number(label_));
    return found->second;
  }

  static bool is_plain_whole_number(std::string_view text) {
    return text.size() < 16 && text.find_first_not_of("0123456789") == std::string_view::npos;
  }

  // A node that the count includes may be in no edge. It is then named as out of reach.
  void check_counts() {
    const std::vector<double>& counts = columns_.counts;
    if (counts.empty()) return;
    const std::int64_t line = sheet_.sample()[columns_.first_row - 1].place.line;
    const auto edges = static_cast<double>(arcs_.size());
    const auto nodes = static_cast<double>(labels_.size());
    if (counts.size() == 1 ? counts[0] != edges && counts[0] != nodes
                           : counts[1] != edges || counts[0] < nodes || counts[0] > most_cities) {
      sheet_.fail(line,
                  fmt::format("this row does not count the {} and {} below",
                              counted(labels_.size(), "place"), counted(arcs_.size(), "edge")));
    }
    if (counts.size() == 1 || counts[0] == nodes) return;
    const auto size = static_cast<int>(counts[0]);
    const int first = nodes_.contains("0") ? 0 : 1;
    for (int number = first; number < first + size && numbered_ && std::ssize(labels_) <= size;
         ++number) {
      if (!nodes_.contains(std::to_string(number))) labels_.push_back(std::to_string(number));
    }
    if (std::ssize(labels_) != size)
      sheet_.fail(line, fmt::format("the count is {} places, and the edges have {}", size, nodes));
  }

  void sort_numbered_nodes() {
    if (!numbered_) return;
    std::vector<std::pair<std::int64_t, int>> order;
    order.reserve(labels_.size());
    for (const std::string& label : labels_) order.emplace_back(std::stoll(label), order.size());
    std::ranges::sort(order);
    std::vector<int> moved_to(labels_.size());
    std::vector<std::string> labels;
    for (const auto& [number, node] : order) {
      moved_to[node] = static_cast<int>(labels.size());
      labels.push_back(std::move(labels_[node]));
    }
    labels_ = std::move(labels);
    for (Arc& arc : arcs_) arc = {moved_to[arc.from], moved_to[arc.to], arc.cost};
  }

  // Three columns of whole numbers may be points too, but those would hardly join up.
  void require_a_network() const {
    DisjointSets parts(static_cast<int>(labels_.size()));
    std::size_t joins = 0;
    bool has_loops = false;
    for (const Arc& arc : arcs_) {
      joins += parts.unite(arc.from, arc.to) ? 1 : 0;
      has_loops |= arc.from == arc.to && arc.cost != 0;
    }
    const bool is_dense = arcs_.size() > labels_.size() || columns_.grounds == Grounds::weak;
    if (joins + 1 == labels_.size() &&
        (!columns_.ends_are_whole || (numbered_ && is_dense && !has_loops)))
      return;
    sheet_.fail(0,
                "3 columns with no header are ambiguous. Give --format edges, --format matrix, or "
                "--columns, such as --columns x=2,y=3");
  }

  Sheet& sheet_;
  const EdgeColumns& columns_;
  const ReadOptions& options_;
  std::vector<Arc> arcs_;
  std::unordered_map<std::string, int> nodes_;
  std::vector<std::string> labels_;
  std::string label_;
  bool numbered_ = true;
};

}  // namespace

Proposals propose_edge_list(const Sheet& sheet, const Request& request) {
  const std::optional<EdgeColumns> columns = find_edge_columns(sheet, request);
  if (!columns) return {};
  return {{columns->grounds, "--format edges",
           [columns = *columns, &options = request.options](Sheet own) {
             if (!columns.fault.empty()) own.fail(0, columns.fault);
             return EdgeList(own, columns, options).read();
           }}};
}

}  // namespace swarmtsp
