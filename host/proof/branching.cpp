#include "proof/branching.hpp"

#include <algorithm>
#include <cmath>

namespace swarmtsp::proof {
namespace {

using ScoredColumn = std::pair<double, int>;

std::vector<int> best_of(std::vector<ScoredColumn> scored, std::size_t count) {
  std::sort(scored.rbegin(), scored.rend());
  std::vector<int> columns;
  for (const auto& [score, column] : scored) {
    if (columns.size() < count) columns.push_back(column);
  }
  return columns;
}

}  // namespace

std::optional<int> choose_branch(Relaxation& relaxation, Cost cutoff) {
  std::vector<ScoredColumn> scored;
  std::optional<int> whole;
  for (int index = 0; index < std::ssize(relaxation.columns()); ++index) {
    const Column& column = relaxation.columns()[index];
    const double value = relaxation.value(index);
    if (column.lower == column.upper || value < epsilon) continue;
    whole = index;
    // Long edges tend to matter more.
    if (value < 1 - epsilon)
      scored.emplace_back(value * (1 - value) * std::sqrt(std::sqrt(column.cost + 1)), index);
  }
  // A tour that the bound falls short of, by the solver's rounding, is branched on too.
  if (scored.empty()) return whole;

  // A few pivots on many columns, and then many on the best few.
  for (const auto& [count, pivots] : {std::pair{16, 8}, {4, 50}}) {
    const std::vector<int> columns = best_of(std::move(scored), count);
    const std::vector<BranchGains> gains = relaxation.try_branches(columns, pivots, cutoff);
    scored.clear();
    for (std::size_t index = 0; index < columns.size(); ++index) {
      // Where nothing gains, the order stays.
      const double least = 1e-3 * (1 - 1e-3 * static_cast<double>(index));
      scored.emplace_back((gains[index].down + least) * (gains[index].up + least), columns[index]);
    }
  }
  return best_of(std::move(scored), 1)[0];
}

}  // namespace swarmtsp::proof
