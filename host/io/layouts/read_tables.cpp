#include "io/layouts/read_tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/byte_stream.hpp"
#include "io/headings.hpp"
#include "io/layouts/columns.hpp"
#include "support/printable.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

// Keeps the first error of several attempts, which is that of the likeliest.
class Attempts {
 public:
  template <class Read>
  std::optional<Draft> run(Read read, std::size_t likelihood_rank) {
    try {
      return read();
    } catch (const Error&) {
      if (likelihood_rank < rank_) {
        rank_ = likelihood_rank;
        error_ = std::current_exception();
      }
      return std::nullopt;
    }
  }

  [[noreturn]] void fail() const { std::rethrow_exception(error_); }

 private:
  std::size_t rank_ = SIZE_MAX;
  std::exception_ptr error_;
};

bool same_instance(const Draft& one, const Draft& other) {
  const auto same_point = [](core::PlanePoint a, core::PlanePoint b) {
    return a.x == b.x && a.y == b.y;
  };
  return one.kind == other.kind && !one.arcs && !other.arcs && one.matrix == other.matrix &&
         std::ranges::equal(one.points, other.points, same_point);
}

// In the order in which their errors are worth showing.
Proposals proposals_for(const Sheet& sheet, const Request& request) {
  Proposals all;
  for (const auto propose :
       {propose_edge_list, propose_matrix, propose_points, propose_wrapped, propose_stop_list})
    std::ranges::move(propose(sheet, request), std::back_inserter(all));
  const auto is_stated = [](const Proposal& one) { return one.grounds == Grounds::stated; };
  // Labels along the top and down the side say more than any one heading, as with stops X and Y.
  const auto stated = std::ranges::find_if(all, is_stated);
  return stated == all.end() ? all : Proposals{*stated};
}

Draft read_sheet(const Sheet& sheet, const Request& request) {
  const Proposals proposals = proposals_for(sheet, request);
  if (proposals.empty()) sheet.fail(0, "this is neither a matrix nor an edge list");
  Attempts attempts;
  for (auto level = static_cast<int>(Grounds::stated); level >= 0; --level) {
    std::optional<Draft> chosen;
    std::string chosen_flag;
    for (std::size_t index = 0; index < proposals.size(); ++index) {
      const Proposal& proposal = proposals[index];
      if (static_cast<int>(proposal.grounds) != level) continue;
      std::optional<Draft> fit = attempts.run([&] { return proposal.read(sheet); }, index);
      if (!fit || (chosen && same_instance(*chosen, *fit))) continue;
      if (chosen) {
        const auto kind = [](const Draft& draft) {
          const std::string& reading = draft.source.reading;
          return fmt::format("{} of {} cities", reading.substr(0, reading.find(" (")),
                             draft.cities);
        };
        sheet.fail(0, fmt::format("the layout is ambiguous. For {} give {}, and for {} give {}",
                                  kind(*chosen), chosen_flag, kind(*fit), proposal.flag));
      }
      chosen = std::move(fit);
      chosen_flag = proposal.flag;
    }
    if (chosen) return std::move(*chosen);
  }
  attempts.fail();
}

// Between tabs or wide gaps, a single space may part two cells too, or only words or thousands.
Draft read_table(const InputTable& table, const Request& request) {
  const Sheet sheet(table, request.options.decimal);
  const bool wide = sheet.delimiter() == wide_blanks;
  if (!wide && sheet.delimiter() != '\t') return read_sheet(sheet, request);
  const bool clumped = std::ranges::any_of(sheet.sample(), [](const SampleRow& row) {
    return !row.comment && std::ranges::any_of(row.cells, is_clump);
  });
  const auto by_any_blanks = [&] { return read_sheet(sheet.split_by(any_blanks), request); };
  if (clumped && wide && !coordinate_header(sheet)) return by_any_blanks();

  Attempts attempts;
  if (auto fit = clumped ? attempts.run(by_any_blanks, 1) : std::nullopt) return std::move(*fit);
  if (auto fit = attempts.run([&] { return read_sheet(sheet, request); }, 0))
    return std::move(*fit);
  // Not as points, where the 4 of "Unit 4" could stand in for a missing coordinate.
  if (auto fit = wide ? attempts.run(by_any_blanks, 1) : std::nullopt; fit && fit->has_costs())
    return std::move(*fit);
  attempts.fail();
}

bool states_its_layout(const InputTable& table, const Request& request) {
  if (!RowReader(table.text, ',').next()) return false;
  const ReadOptions unasked;
  const Proposals proposals = proposals_for(Sheet(table, "auto"), {unasked, request.purpose});
  return !proposals.empty() && proposals[0].grounds == Grounds::stated;
}

std::string list_of_names(const std::vector<const InputTable*>& tables) {
  constexpr std::size_t most_listed = 12;
  std::vector<std::string> names;
  for (const InputTable* table : std::span(tables).first(std::min(tables.size(), most_listed)))
    names.push_back("'" + printable(table->name, 40) + "'");
  return fmt::format("{}{}", fmt::join(names, ", "), tables.size() > most_listed ? ", ..." : "");
}

std::vector<const InputTable*> asked_tables(const std::vector<InputTable>& tables,
                                            const std::string& asked, std::string_view flag) {
  std::vector<const InputTable*> all;
  for (const InputTable& table : tables) {
    if (!asked.empty() && in_lower_case(table.name) == in_lower_case(asked)) return {&table};
    all.push_back(&table);
  }
  if (asked.empty()) return all;
  for (std::size_t index = 0; index < all.size(); ++index) {
    if (asked == std::to_string(index + 1)) return {all[index]};
  }
  throw OptionError(
      fmt::format("{}: {} has no table '{}'. It has {}", flag, tables[0].file, printable(asked),
                  tables.size() == 1 && tables[0].name.empty() ? "only one" : list_of_names(all)));
}

}  // namespace

Draft read_tables(std::vector<InputTable> tables, const Request& request) {
  const std::string_view flag =
      request.purpose.costs_alone && !request.options.costs.empty() ? "--costs-sheet" : "--sheet";
  const std::vector<const InputTable*> asked = asked_tables(tables, request.options.sheet, flag);
  Attempts attempts;
  std::optional<Draft> chosen;
  std::vector<const InputTable*> fitting;
  // A fault in one sheet must not leave a smaller one to be solved in its place.
  std::vector<const InputTable*> faulty;
  for (const InputTable* table : asked) {
    const std::size_t by_size = SIZE_MAX - 1 - table->text.size();
    std::optional<Draft> fit = attempts.run([&] { return read_table(*table, request); }, by_size);
    if (!fit && asked.size() > 1 && states_its_layout(*table, request)) faulty.push_back(table);
    if (!fit) continue;
    fitting.push_back(table);
    chosen = std::move(fit);
  }
  if (!chosen) attempts.fail();
  if (fitting.size() + faulty.size() > 1) {
    fitting.insert(fitting.end(), faulty.begin(), faulty.end());
    std::ranges::sort(fitting);
    fail_in(tables[0].file, 0,
            fmt::format("several of its tables may be meant: {}. Choose one with {}",
                        list_of_names(fitting), flag));
  }
  if (asked.size() > 1)
    chosen->source.reading += "; not used: " + counted(asked.size() - 1, "other table");
  if (chosen->source.kind == Source::Kind::table)
    chosen->source.text = std::move(tables[fitting[0] - tables.data()].text);
  return std::move(*chosen);
}

}  // namespace swarmtsp
