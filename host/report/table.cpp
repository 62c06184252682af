#include "report/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "support/printable.hpp"

namespace swarmtsp {
namespace {

using Cells = std::vector<std::string>;

// The header, then the rows, each cell as `change(text, column)` makes it.
template <class Change>
std::vector<Cells> lines_of(const ReportTable& table, Change change) {
  std::vector<Cells> lines(1);
  for (const Column& column : table.columns) lines[0].push_back(column.name);
  lines.insert(lines.end(), table.rows.begin(), table.rows.end());
  for (Cells& line : lines) {
    for (std::size_t column = 0; column < line.size(); ++column) {
      line[column] = change(line[column], table.columns[column]);
    }
  }
  return lines;
}

std::string as_text(const ReportTable& table) {
  const auto lines = lines_of(table, [](auto& text, auto&) { return harmless(text); });
  std::vector<std::size_t> widths(table.columns.size());
  for (const Cells& line : lines) {
    for (std::size_t column = 0; column < line.size(); ++column) {
      widths[column] = std::max(widths[column], letters_in(line[column]));
    }
  }
  std::string text = harmless(table.title) + "\n\n";
  for (const Cells& line : lines) {
    for (std::size_t column = 0; column < line.size(); ++column) {
      const std::string padding(widths[column] - letters_in(line[column]), ' ');
      text +=
          (table.columns[column].numbers ? padding + line[column] : line[column] + padding) + "  ";
    }
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  if (!table.notes.empty()) text += '\n';
  for (const std::string& note : table.notes) text += harmless(note) + '\n';
  return text;
}

std::string as_csv(const ReportTable& table) {
  std::string text;
  const auto escape = [](auto& cell, auto& column) {
    std::string safe;
    append_csv_cell(safe, harmless(cell), ',', column.numbers);
    return safe;
  };
  for (const Cells& line : lines_of(table, escape))
    text += fmt::format("{}\n", fmt::join(line, ","));
  return text;
}

std::string as_markdown(const ReportTable& table) {
  auto lines = lines_of(table, [](auto& text, auto&) { return markdown_escaped(text); });
  Cells rule;
  for (const Column& column : table.columns) rule.emplace_back(column.numbers ? "---:" : "---");
  lines.insert(lines.begin() + 1, rule);
  std::string text = "### " + markdown_escaped(table.title) + "\n\n";
  for (const Cells& line : lines) text += fmt::format("| {} |\n", fmt::join(line, " | "));
  for (const std::string& note : table.notes) text += '\n' + markdown_escaped(note) + '\n';
  return text;
}

// It needs no package.
std::string as_latex(const ReportTable& table) {
  std::string text =
      "\\begin{table}\n\\centering\\small\n\\caption{" + latex_escaped(table.title) + ".";
  for (const std::string& note : table.notes) text += ' ' + latex_escaped(note);
  text += "}\n\\begin{tabular}{";
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    constexpr std::size_t longest_line = 48;
    const bool prose = std::any_of(table.rows.begin(), table.rows.end(), [&](const Cells& row) {
      return row[column].size() > longest_line;
    });
    text += table.columns[column].numbers ? "r" : prose ? "p{0.38\\linewidth}" : "l";
  }
  text += "}\n\\hline\n";
  const auto lines = lines_of(table, [](auto& cell, auto&) { return latex_escaped(cell); });
  for (const Cells& line : lines) {
    text +=
        fmt::format("{} \\\\\n{}", fmt::join(line, " & "), &line == &lines[0] ? "\\hline\n" : "");
  }
  return text + "\\hline\n\\end{tabular}\n\\end{table}\n";
}

std::string as_html(const ReportTable& table) {
  const auto lines = lines_of(table, [](auto& cell, auto&) { return markup_escaped(cell); });
  std::string text = "<h2>" + markup_escaped(table.title) + "</h2>\n<div class=\"wide\"><table>\n";
  for (const Cells& line : lines) {
    text += "<tr>";
    for (std::size_t column = 0; column < line.size(); ++column) {
      text += fmt::format("<{0}{1}>{2}</{0}>", &line == &lines[0] ? "th" : "td",
                          table.columns[column].numbers ? " class=\"number\"" : "", line[column]);
    }
    text += "</tr>\n";
  }
  text += "</table></div>\n";
  for (const std::string& note : table.notes) {
    text += "<p class=\"note\">" + markup_escaped(note) + "</p>\n";
  }
  return text;
}

}  // namespace

std::string render(const std::vector<ReportTable>& tables, Format format) {
  const std::map<Format, std::string (*)(const ReportTable&)> writers = {
      {Format::text, as_text},
      {Format::csv, as_csv},
      {Format::markdown, as_markdown},
      {Format::latex, as_latex},
      {Format::html, as_html}};
  std::string text;
  for (const ReportTable& table : tables) {
    if (!table.rows.empty()) text += (text.empty() ? "" : "\n") + writers.at(format)(table);
  }
  return text;
}

std::string seconds_text(double seconds) {
  if (std::isnan(seconds)) return "";
  const int decimals = seconds < 0.1   ? 4
                       : seconds < 1   ? 3
                       : seconds < 10  ? 2
                       : seconds < 100 ? 1
                                       : 0;
  return fmt::format("{:.{}f}", seconds, decimals);
}

}  // namespace swarmtsp
