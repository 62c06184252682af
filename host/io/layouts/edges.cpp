// Edge lists: a row for each pair of places, by name or number, with its cost.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include "io/layouts/layouts.hpp"
#include "support/disjoint_sets.hpp"
#include "support/printable.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

bool is_for_way_back(const std::string& heading) {
  return has_word(heading, " reverse rev back backward backwards return rcost ba ");
}

class EdgeList {
 public:
  EdgeList(Sheet& sheet, const Request& request) : sheet_(sheet), options_(request.options) {}

  // `is_declared` unless only its values show that it is an edge list.
  RawInstance read(const AskedColumns& asked, bool is_declared) {
    for (const auto& [role, column] : asked.in(sheet_)) columns_[role] = column;
    find_columns();
    sheet_.expect_numbers_in({columns_[Role::cost], columns_[Role::reverse]});
    are_numbers_ = sheet_.mostly(columns_[Role::from], is_whole) &&
                   sheet_.mostly(columns_[Role::to], is_whole);
    says_two_way_ = columns_.has(Role::oneway) &&
                    has_word(sheet_.heading(columns_[Role::oneway]), " two twoway bidirectional ");
    for (std::size_t row = 0; row < sheet_.rows(); ++row) add_row(row);
    check_counts();
    if (!is_declared && sheet_.counts.size() < 2) require_a_network();
    add_ways_back();
    number_places();
    const std::string cost = sheet_.heading(columns_[Role::cost]);
    raw_.has_metric = edge_role_of(cost) > Role::cost;
    raw_.source.seconds_per_cost = edge_role_of(cost) == Role::distance ? 0 : seconds_in(cost);
    std::string used = fmt::format(
        "from {} to {}, cost from {}", sheet_.column_text(columns_[Role::from]),
        sheet_.column_text(columns_[Role::to]), sheet_.column_text(columns_[Role::cost]));
    std::size_t unused = sheet_.width - sheet_.indent - 3;
    for (const Role role : {Role::reverse, Role::oneway}) {
      if (columns_.has(role)) used += ", the way back from " + sheet_.column_text(columns_[role]);
      unused -= columns_.has(role) ? 1 : 0;
      raw_.directed |= columns_.has(role);
    }
    if (unused > 0) used += "; not used: " + counted(unused, "other column");
    if (respelt_ > 0) used += fmt::format("; {} in another letter case", counted(respelt_, "name"));
    sheet_.describe(raw_, "an edge list", {used, counted(sheet_.rows(), "edge")});
    raw_.arcs = std::move(arcs_);
    return std::move(raw_);
  }

 private:
  [[nodiscard]] std::vector<std::size_t> headed_as(Role role, bool way_back = false) const {
    std::vector<std::size_t> found;
    for (std::size_t column = 0; column < sheet_.header.size(); ++column) {
      const std::string& heading = sheet_.header[column];
      const bool is_back = role >= Role::cost && is_for_way_back(heading);
      if (edge_role_of(heading) == role && is_back == way_back &&
          std::ranges::count(columns_.of_role, column) == 0)
        found.push_back(column);
    }
    return found;
  }

  void find_columns() {
    if (sheet_.width < sheet_.indent + 3)
      sheet_.fail("an edge list needs three columns: from, to and cost");
    const auto first_free = [&] {
      std::size_t column = sheet_.indent;
      while (std::ranges::count(columns_.of_role, column) > 0) ++column;
      return column;
    };
    for (const Role role : {Role::from, Role::to, Role::oneway}) {
      const bool is_overruled = role == Role::oneway && options_.undirected;
      if (!columns_.has(role) && !headed_as(role).empty() && !is_overruled)
        columns_[role] = headed_as(role)[0];
    }
    for (const Role role : {Role::from, Role::to}) {
      if (!columns_.has(role)) columns_[role] = first_free();
    }
    const auto flag = [&](std::size_t cost) {
      return fmt::format("--columns from={},to={},cost={}",
                         sheet_.column_flag(columns_[Role::from]),
                         sheet_.column_flag(columns_[Role::to]), sheet_.column_flag(cost));
    };
    const std::string& metric = options_.metric;
    std::vector<std::size_t> costs;
    for (const Role role :
         metric == "auto"
             ? std::vector{Role::cost, Role::duration, Role::distance}
             : std::vector{metric == "duration" ? Role::duration : Role::distance, Role::cost}) {
      if (costs.empty()) costs = headed_as(role);
    }
    if (costs.empty() && sheet_.width == sheet_.indent + 3 && metric == "auto" &&
        !columns_.has(Role::oneway))
      costs = {first_free()};
    if (!columns_.has(Role::cost) && costs.size() != 1) {
      std::size_t example = costs.empty() ? sheet_.width - 1 : costs[0];
      while (example > 0 && !sheet_.mostly(example, is_numeric)) --example;
      sheet_.fail(fmt::format("no header says which one column is the {}. Choose it as in {}",
                              metric == "auto" ? "cost" : metric, flag(example)));
    }
    if (!columns_.has(Role::cost)) columns_[Role::cost] = costs[0];
    if (!columns_.has(Role::reverse) && !options_.undirected)
      find_way_back(flag(columns_[Role::cost]));
  }

  // reverse_cost goes with cost, and reverse_time with time.
  void find_way_back(const std::string& flag) {
    const std::string cost = in_lower_case(sheet_.heading(columns_[Role::cost]));
    std::vector<std::size_t> all;
    for (const Role role : {Role::cost, Role::duration, Role::distance}) {
      for (const std::size_t column : headed_as(role, true)) {
        const std::string heading = in_lower_case(sheet_.header[all.emplace_back(column)]);
        const bool is_pair = heading.ends_with(cost) || heading.starts_with(cost + "_r") ||
                             heading.starts_with(cost + "_b");
        if (is_pair && !columns_.has(Role::reverse)) columns_[Role::reverse] = column;
      }
    }
    if (columns_.has(Role::reverse) || all.empty()) return;
    sheet_.fail(fmt::format(
        "{} has costs for the way back, and may not go with {}. If it does, give {},reverse={}; "
        "to take each edge both ways, give --undirected",
        sheet_.column_text(all[0]), sheet_.column_text(columns_[Role::cost]), flag,
        sheet_.column_flag(all[0])));
  }

  void add_row(std::size_t row) {
    sheet_.require_width(row);
    Arc arc{place_in(row, columns_[Role::from]), place_in(row, columns_[Role::to]), 0};
    const auto cost_in = [&](std::size_t column) {
      const double number = sheet_.number(row, sheet_.cell(row, column));
      // As in pgRouting, a negative cost beside one for the way back closes that way.
      return columns_.has(Role::reverse) && number < 0 ? HUGE_VAL
                                                       : sheet_.cost(row, column, number);
    };
    if (arc.from == arc.to) {
      const double loop = sheet_.number(row, sheet_.cell(row, columns_[Role::cost]));
      has_loops_ |= loop != 0 && !std::isnan(loop);
      if (sheet_.cell(row, columns_[Role::from]).text !=
              sheet_.cell(row, columns_[Role::to]).text &&
          !are_numbers_)
        sheet_.fail(row,
                    "the two places of this edge differ only in letter case: spell them apart");
      return;
    }
    arc.cost = cost_in(columns_[Role::cost]);
    const int way = columns_.has(Role::oneway) ? way_of(row) : 0;
    const Arc back{arc.to, arc.from,
                   columns_.has(Role::reverse) ? cost_in(columns_[Role::reverse]) : arc.cost};
    if (way >= 0)
      (way == 0 && columns_.has(Role::oneway) && !columns_.has(Role::reverse) ? two_way_ : arcs_)
          .push_back(arc);
    if (way < 0 || (way == 0 && columns_.has(Role::reverse))) arcs_.push_back(back);
  }

  // 1 if the edge holds only from its first place to its second, -1 if only back, and 0 if both
  // ways.
  [[nodiscard]] int way_of(std::size_t row) const {
    const std::size_t column = columns_[Role::oneway];
    const std::string word = ' ' + in_lower_case(sheet_.cell(row, column).shown()) + ' ';
    const auto is_in = [&](std::string_view words) { return words.find(word) != words.npos; };
    if (is_in(" true yes 1 1.0 t y ft ja forward ")) return says_two_way_ ? 0 : 1;
    if (is_in(" false no 0 0.0 n nein ")) return says_two_way_ ? 1 : 0;
    if (!says_two_way_ && is_in("  b both unknown ")) return 0;
    if (!says_two_way_ && is_in(" -1 -1.0 reverse reversed backward tf ")) return -1;
    if (columns_.has(Role::reverse)) return 0;
    sheet_.fail(
        row, fmt::format("{} has '{}', and must have yes or no, true or false, or 1 or 0. To take "
                         "each edge both ways, give --undirected",
                         sheet_.column_text(column), printable(sheet_.cell(row, column).shown())));
  }

  // A two-way street may have one row, or a row for each way.
  void add_ways_back() {
    const auto ends = [](const Arc& arc) { return std::pair{arc.from, arc.to}; };
    std::ranges::sort(two_way_, {}, ends);
    for (const Arc& arc : two_way_) {
      arcs_.push_back(arc);
      if (!std::ranges::binary_search(two_way_, std::pair{arc.to, arc.from}, {}, ends))
        arcs_.push_back({arc.to, arc.from, arc.cost});
    }
  }

  int place_in(std::size_t row, std::size_t column) {
    const Cell cell = sheet_.cell(row, column);
    if (cell.empty()) sheet_.fail(row, sheet_.column_text(column) + " names no place");
    // Lists are mostly sorted by one of the ends.
    auto& [last_text, last_place] = last_places_[column == columns_[Role::from] ? 0 : 1];
    if (cell.text.empty() || cell.text != last_text) last_place = place_of(cell);
    last_text = cell.text;
    if (labels_.size() > most_cities)
      sheet_.fail(row, fmt::format("there are too many places: the limit is {}", most_cities));
    return last_place;
  }

  // A name is one place in any letter case. Ids of a letter or two, such as a and A, may well be
  // two.
  int place_of(const Cell& cell) {
    // NumPy and spreadsheets may write a node's number as 3.0 or 3e+00.
    std::string label = cell.shown();
    if (are_numbers_ && label.find('.') != label.npos && is_whole(cell))
      label = NumberText(number_in(label, '.').value_or(0)).view();
    const auto [known, is_new] = places_.try_emplace(label, static_cast<int>(labels_.size()));
    if (!is_new) return known->second;
    if (!are_numbers_ && label.size() > 2) {
      const auto [alike, is_first] =
          places_in_any_case_.try_emplace(in_lower_case(label), known->second);
      respelt_ += is_first ? 0 : 1;
      if (!is_first) return known->second = alike->second;
    }
    labels_.push_back(std::move(label));
    return known->second;
  }

  // A place that the count includes may be in no edge. It is then named as out of reach.
  void check_counts() {
    const std::vector<double>& counts = sheet_.counts;
    const auto edges = static_cast<double>(sheet_.rows());
    if (counts.empty() || (counts.size() == 1 && counts[0] == edges)) return;
    const auto size = static_cast<std::size_t>(std::min<double>(counts[0], 2 * edges + 1));
    const std::size_t listed = labels_.size();
    for (std::size_t number = places_.contains("0") ? 0 : 1, end = number + size;
         counts.size() == 2 && are_numbers_ && listed < size && number < end; ++number) {
      if (!places_.contains(std::to_string(number))) labels_.push_back(std::to_string(number));
    }
    if (counts[0] != static_cast<double>(labels_.size()) ||
        (counts.size() == 2 && counts[1] != edges))
      sheet_.fail_at_place(sheet_.counts_place,
                           fmt::format("this row does not count the {} and {} below",
                                       counted(listed, "place"), counted(sheet_.rows(), "edge")));
  }

  // Numbered places are in the order of their numbers, and others as they first appear.
  void number_places() {
    const bool are_numbered = std::ranges::all_of(labels_, [](const std::string& label) {
      return label.size() < 20 && label.find_first_not_of("0123456789") == label.npos;
    });
    std::vector<int> order(labels_.size());
    std::iota(order.begin(), order.end(), 0);
    if (are_numbered)
      std::ranges::stable_sort(order, {}, [&](int place) {
        return std::pair{labels_[place].size(), std::string_view(labels_[place])};
      });
    std::vector<int> moved_to(order.size());
    for (std::size_t at = 0; at < order.size(); ++at) {
      moved_to[order[at]] = static_cast<int>(at);
      raw_.source.names.push_back(labels_[order[at]]);
    }
    for (Arc& arc : arcs_) arc = {moved_to[arc.from], moved_to[arc.to], arc.cost};
    raw_.take_as_costs(order.size());
    // A position goes before such names, which would mislead if they began at 0.
    raw_.source.names_are_ids = are_numbered && labels_[order.front()] == "1" &&
                                labels_[order.back()] == std::to_string(order.size());
  }

  // Three columns of whole numbers may be points too, but those would hardly join up.
  void require_a_network() const {
    DisjointSets parts(static_cast<int>(labels_.size()));
    std::size_t joins = 0;
    for (const Arc& arc : arcs_) joins += parts.unite(arc.from, arc.to) ? 1 : 0;
    if (!are_numbers_ ||
        (joins + 1 == labels_.size() && arcs_.size() > labels_.size() && !has_loops_))
      return;
    sheet_.fail(fmt::format(
        "3 columns of numbers with no header are ambiguous. Give --format edges{}, or for points "
        "--columns x={},y={}",
        sheet_.rows() == 3 ? " or --format matrix" : "", sheet_.indent + 2, sheet_.indent + 3));
  }

  Sheet& sheet_;
  const ReadOptions& options_;
  Columns columns_;
  bool are_numbers_ = false;
  bool says_two_way_ = false;  // The one-way column is headed the other way round.
  bool has_loops_ = false;
  std::size_t respelt_ = 0;
  std::vector<Arc> arcs_;
  std::vector<Arc> two_way_;
  std::unordered_map<std::string, int> places_;
  std::unordered_map<std::string, int> places_in_any_case_;
  std::array<std::pair<std::string_view, int>, 2> last_places_;
  std::vector<std::string> labels_;
  RawInstance raw_;
};

}  // namespace

// After a running number come x and y, unless each row ends where the next begins.
bool has_edges(const Sheet& sheet) {
  const std::size_t first = sheet.indent;
  if (sheet.width != first + 3 || !sheet.mostly(first + 2, is_numeric) ||
      sheet.heading(first + 1) == "0")
    return false;
  if (sheet.mostly(first, is_word) && sheet.mostly(first + 1, is_word)) return true;
  bool is_chain = true;
  for (std::size_t row = 1; row < sheet.rows() && is_chain; ++row)
    is_chain = sheet.cell(row - 1, first + 1).shown() == sheet.cell(row, first).shown();
  return sheet.mostly(first, is_whole) && sheet.mostly(first + 1, is_whole) &&
         (!has_points(sheet) || is_chain || sheet.counts.size() == 2);
}

RawInstance read_edges(Sheet& sheet, const Request& request, const AskedColumns& asked) {
  const bool is_headed = names_edges(sheet.header) && !is_lettered(sheet.header);
  return EdgeList(sheet, request)
      .read(asked, is_headed || !asked.empty() || request.options.format == "edges" ||
                       (request.purpose.costs_alone && sheet.rows() != 3));
}

}  // namespace swarmtsp
