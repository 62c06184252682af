#include "io/write/overwriting.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>

#include "instance/instance_data.hpp"
#include "io/containers/zip.hpp"
#include "io/tour_marks.hpp"
#include "io/write/output_file.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

// A `*` stands for any text within a line.
bool begins_as(std::string_view text, std::string_view pattern) {
  for (bool is_first = true;; is_first = false) {
    const std::string_view piece = pattern.substr(0, pattern.find('*'));
    const std::size_t at = text.find(piece);
    if (at == text.npos || at > (is_first ? 0 : text.find('\n'))) return false;
    if (piece.size() == pattern.size()) return true;
    text.remove_prefix(at + piece.size());
    pattern.remove_prefix(piece.size() + 1);
  }
}

bool begins_as_any(std::string_view text, std::initializer_list<std::string_view> patterns) {
  return std::ranges::any_of(patterns,
                             [&](std::string_view pattern) { return begins_as(text, pattern); });
}

// These go by how each output begins, so they know the files of every release. A writer whose first
// lines change needs a new pattern beside the old one.

// Some of TSPLIB's published tours have the same header as ours.
bool is_own_tour(std::string_view head) {
  return !begins_as(head, "NAME : *.opt.tour\n") &&
         (own_delimiter(head) != 0 ||
          begins_as_any(head, {"NAME : *.tour\nCOMMENT : Length *\nTYPE : TOUR\n",
                               R"({"instance":*,"cities":*,"read_as":)",
                               "{\"type\":\"FeatureCollection\",\"features\":[\n"
                               R"({"type":"Feature","properties":{"name":*,"length*,"open":)",
                               "<?xml *\n<gpx version=\"1.1\" creator=\"swarmtsp\""}));
}

bool is_own_picture(std::string_view head) {
  constexpr std::string_view tag = R"(<svg xmlns="http://www.w3.org/2000/svg" )";
  return head.starts_with(tag) &&
         begins_as_any(head.substr(tag.size()),
                       {"viewBox=*\n<title>*\n<rect *\n<clipPath id=\"frame\">",
                        "width=*\n<path fill=\"none\" stroke=\"black\" stroke-width=*\" d=\"M*\n",
                        "width=*\n<style>\ntext { fill: #56606c;",
                        "viewBox=*\n<style>.grid { stroke: #e3e6ea;"});
}

bool is_own_report(std::string_view head) {
  for (const char* title : {"Tour lengths", "Medians and ranges of ", "The default solver's jobs",
                            "*: gaps in percent", "*: tour lengths"}) {
    if (begins_as_any(
            head, {fmt::format("{}*\n\n*  method  ", title),
                   fmt::format("{}*\n\n*  back end  ", title), fmt::format("### {}*\n\n| ", title),
                   fmt::format("\\begin{{table}}\n\\centering\\small\n\\caption{{{}", title)}))
      return true;
  }
  return begins_as_any(
      head,
      {"instance,method,cities,runs,best,mean,worst,deviation,optimum,gap_percent,",
       "instance,method,seed,iteration,seconds,best,mean", "table,instance,method,runs,cut to,",
       "method,instance,cities,agents,*back end,tours/s", "job,cities,instances,back end,",
       R"({"version":"*,"complete":)", R"({"version":"*,"repeats":*,"backends":)",
       "<!DOCTYPE html>\n<html lang=\"en\">\n<meta *\n<meta *\n<link *\n<title>*\n<style>\n"
       "body { font: 15px/1.45 system-ui, sans-serif; color: #1c2026;"});
}

// Labels as text look like anyone's data set, so only `solve-many` can tell those.
bool is_own_archive(const std::filesystem::path& file, OutputKind kind) {
  try {
    ZipArchive archive(file);
    const auto& members = archive.members();
    if (kind == OutputKind::labels)
      return members.size() == 3 && members.contains("tours.npy") &&
             members.contains("lengths.npy") && members.contains("proved.npy");
    std::string properties;
    archive.begin_member("docProps/core.xml");
    archive.more(properties);
    // A library that changes a workbook keeps its author, but gives it a later time.
    const auto time_of = [&](std::string_view tag) {
      const std::size_t end = properties.find(tag);
      return end == properties.npos || end < 20 ? std::string(tag)
                                                : properties.substr(end - 20, 20);
    };
    return kind == OutputKind::tour &&
           properties.find(fmt::format(">{}</cp:lastModifiedBy>", workbook_author)) !=
               properties.npos &&
           time_of("</dcterms:created>") == time_of("</dcterms:modified>");
  } catch (const Error&) {
    return false;
  }
}

bool is_own(const std::filesystem::path& file, OutputKind kind) {
  const std::string head = first_bytes(file, 1 << 16);
  if (head.starts_with("PK\x03\x04")) return is_own_archive(file, kind);
  switch (kind) {
    case OutputKind::tour:
      return is_own_tour(head);
    case OutputKind::picture:
      return is_own_picture(head);
    case OutputKind::report:
      return is_own_report(head);
    case OutputKind::instance:
      return begins_as(head, "NAME : *\nCOMMENT : Made by swarmtsp generate\n");
    default:
      return head.starts_with(label_headings);
  }
}

}  // namespace

bool is_same_file(const std::filesystem::path& one, const std::filesystem::path& other) {
  std::error_code error;
  if (equivalent(one, other, error)) return true;
  const auto place = [&](const std::filesystem::path& file) {
    return weakly_canonical(absolute(file, error), error);
  };
  return place(one) == place(other) && !error;
}

bool has_content(const std::filesystem::path& file) {
  std::error_code ignored;
  return !is_stream(file) && is_regular_file(file, ignored) && file_size(file, ignored) > 0;
}

std::string first_bytes(const std::filesystem::path& file, std::size_t count) {
  std::string bytes(count, '\0');
  std::ifstream input(file, std::ios::binary);
  bytes.resize(input.read(bytes.data(), std::ssize(bytes)).gcount());
  return bytes;
}

void check_output(const std::filesystem::path& file, OutputKind kind, Overwrite overwrite,
                  std::span<const std::string> inputs) {
  if (file.empty() || file == "-")
    throw OptionError("an output needs the name of a file, not '" + file.string() + "'");
  for (const std::string& input : inputs) {
    if (!is_stream(file) && is_same_file(file, input == "-" ? "/dev/stdin" : input))
      throw OptionError("the output would overwrite the input, " + file.string() +
                        ": give it another name");
  }
  require_writable(file);
  if (overwrite == Overwrite::anything || !has_content(file) || is_own(file, kind)) return;
  constexpr std::array names = {"a tour", "a picture", "a report", "an instance",
                                "a file of labels"};
  throw OptionError(
      fmt::format("the output would overwrite {}, which is not {} that swarmtsp wrote: give it "
                  "another name, or --force to replace that file",
                  file.string(), names.at(static_cast<int>(kind))));
}

void check_output(const std::filesystem::path& file, OutputKind kind, Overwrite overwrite,
                  const Instance& instance) {
  check_output(file, kind, overwrite, InstanceData::of(instance).source.files);
}

double saved_length(const std::filesystem::path& file, const Instance& instance) {
  try {
    return has_content(file) ? instance.length(read_tour(file, instance)) : HUGE_VAL;
  } catch (const Error&) {
    return HUGE_VAL;
  }
}

}  // namespace swarmtsp
