// The readings of a sheet as a matrix. They differ in whether running numbers are labels.
#include <algorithm>
#include <cmath>

#include "io/layouts/columns.hpp"
#include "io/layouts/matrix_table.hpp"

namespace swarmtsp {
namespace {

// Whether each triangle at the first city keeps the triangle inequality, but for rounding and
// detours.
bool first_city_is_a_place(const Draft& draft) {
  for (City from = 1; from < draft.cities; ++from) {
    for (City to = 1; to < draft.cities; ++to) {
      const double one = draft.distance(0, from);
      const double other = draft.distance(0, to);
      const double between = draft.distance(from, to);
      if (from != to &&
          (between > 1.25 * (one + other) + 1 || 1.25 * between + 1 < std::abs(one - other)))
        return false;
    }
  }
  return true;
}

// Made-up examples often have a first row of 0, 1, 2, 3.
Grounds grounds_of_numbering(std::size_t labels) {
  return labels > 4 ? Grounds::numbering : labels == 4 ? Grounds::shape : Grounds::weak;
}

Proposal matrix_proposal(Grounds grounds, std::string flag, const MatrixOutline& outline,
                         const ReadOptions& options) {
  return {grounds, std::move(flag),
          [outline, &options](Sheet sheet) { return read_matrix_table(sheet, outline, options); }};
}

Proposals numbered_readings(const Sheet& sheet, const MatrixOutline& plain,
                            const ReadOptions& options) {
  Proposals proposals;
  const auto add = [&](std::size_t labels, bool top, bool side, const std::string& where) {
    const MatrixOutline outline = plain.with_labels(sheet, top, side);
    const bool is_asked = options.format != "auto";
    if (labels > 2 && (is_asked || outline.resembles_matrix(sheet)))
      proposals.push_back(
          matrix_proposal(grounds_of_numbering(labels), "--labels " + where, outline, options));
  };
  if (const std::size_t top = plain.top_numbering(sheet, true);
      top > 0 && plain.side_numbering(sheet, true) > 0)
    add(top, true, true, "both");
  // Cities may also be sorted by their distance from the first, so this is never sure.
  if (proposals.empty() && plain.rising_ids(sheet) > 5)
    proposals.push_back(matrix_proposal(Grounds::shape, "--labels both",
                                        plain.with_labels(sheet, true, true), options));
  add(plain.top_numbering(sheet, false), true, false, "top");
  add(plain.side_numbering(sheet, false), false, true, "side");
  return proposals;
}

}  // namespace

Proposals propose_matrix(const Sheet& sheet, const Request& request) {
  const ReadOptions& options = request.options;
  const bool asked =
      options.format == "matrix" || options.format == "upper" || options.format == "lower";
  if (!asked &&
      (options.format != "auto" || !options.columns.empty() || request.purpose.costs != nullptr))
    return {};
  const MatrixOutline plain(sheet);
  if (options.labels != "auto") {
    const bool both = options.labels == "both";
    const MatrixOutline outline =
        plain.with_labels(sheet, both || options.labels == "top", both || options.labels == "side");
    return {matrix_proposal(Grounds::stated, "", outline, options)};
  }
  if (plain.labels_agree) return {matrix_proposal(Grounds::stated, "", plain, options)};

  Proposals proposals = numbered_readings(sheet, plain, options);
  if (!proposals.empty()) {
    proposals.push_back({Grounds::distances, "--labels none", [plain, &options](Sheet own) {
                           Draft draft = read_matrix_table(own, plain, options);
                           if (!first_city_is_a_place(draft))
                             own.fail(0, "the first city is a label");
                           return draft;
                         }});
  }
  const bool resembles = plain.resembles_matrix(sheet);
  if (resembles || asked || request.purpose.costs_alone) {
    proposals.insert(
        proposals.begin(),
        matrix_proposal(resembles || asked ? Grounds::shape : Grounds::weak,
                        proposals.empty() ? "--format matrix" : "--labels none", plain, options));
  }
  return proposals;
}

}  // namespace swarmtsp
