#include "report/speed_report.hpp"

#include <fmt/format.h>

#include "io/json.hpp"
#include "report/charts.hpp"
#include "report/machine.hpp"

namespace swarmtsp {
namespace {

std::string rate_text(double rate) {
  return rate < 100 ? seconds_text(rate) : fmt::format("{:.0f}", rate);
}

std::string agreement_text(Agreement agrees) { return !agrees ? "-" : *agrees ? "yes" : "NO"; }
Json agreement_json(Agreement agrees) { return agrees ? Json(*agrees) : Json(); }

std::vector<std::string> speed_notes(const SpeedReport& report) {
  std::vector<std::string> notes;
  for (const DeviceInfo& device : report.plan.backends) {
    notes.push_back(device.backend + ": " + hardware_of(device));
    if (is_simulated(device)) notes.back() += ". It is not timed, and checked on small runs";
  }
  for (const DeviceInfo& device : report.unusable)
    notes.push_back(device.backend + " was left out: " + device.description);
  return notes;
}

std::vector<std::string> speed_cells(const SpeedRow& row, const BackendSpeed& speed, int repeats) {
  std::vector<std::string> cells = {row.method,
                                    row.instance,
                                    std::to_string(row.cities),
                                    std::to_string(row.agents),
                                    std::to_string(row.iterations),
                                    speed.backend};
  const auto add = [&](const std::optional<Summary>& figures, auto text) {
    for (const auto figure : {&Summary::median, &Summary::least, &Summary::greatest})
      cells.push_back(figures ? text(*figures.*figure) : "-");
  };
  const std::optional<Summary>& rates = speed.tours_per_second;
  const std::optional<Summary>& first = row.backends[0].tours_per_second;
  add(rates, rate_text);
  cells.push_back(rates && first ? fmt::format("{:.2f}", rates->median / first->median) : "-");
  add(speed.seconds_to_gap, seconds_text);
  cells.push_back(rates || speed.reached > 0 ? fmt::format("{}/{}", speed.reached, repeats) : "-");
  cells.emplace_back(agreement_text(speed.agrees));
  return cells;
}

ReportTable speed_table(const SpeedReport& report) {
  const SpeedPlan& plan = report.plan;
  ReportTable table{fmt::format("Medians and ranges of {} runs, after a warm-up", plan.repeats),
                    {{"method", false},
                     {"instance", false},
                     {"cities"},
                     {"agents"},
                     {"iterations"},
                     {"back end", false},
                     {"tours/s"},
                     {"least"},
                     {"most"},
                     {"over " + plan.backends[0].backend},
                     {fmt::format("s to {:g}%", plan.gap_percent)},
                     {"soonest"},
                     {"latest"},
                     {"reached"},
                     {"same tours", false}}};
  for (const SpeedRow& row : report.rows) {
    for (const BackendSpeed& speed : row.backends)
      table.rows.push_back(speed_cells(row, speed, plan.repeats));
  }
  table.notes = speed_notes(report);
  table.notes.emplace_back(
      "Gaps count from the optimum, or where that is unknown, from the default solver's tour.");
  table.notes.push_back(fmt::format(
      "Reached: within the row's iterations or, unless those were given, within {:g} s.",
      plan.seconds));
  return table;
}

double host_seconds(const Summary& seconds, const GpuSeconds& waits) {
  return seconds.mean - waits.kernels - waits.copies;
}

ReportTable job_table(const SpeedReport& report) {
  ReportTable table{"The default solver's jobs, in seconds with set-up",
                    {{"job", false},
                     {"cities"},
                     {"instances"},
                     {"back end", false},
                     {"threads"},
                     {"median"},
                     {"least"},
                     {"most"},
                     {"kernels"},
                     {"copies"},
                     {"host"},
                     {"times as fast as " + report.plan.backends[0].backend},
                     {"same tours", false}}};
  for (const auto& [job, backends] : report.jobs) {
    const std::optional<Summary>& first = backends[0].seconds;
    for (const auto& [backend, threads, seconds, agrees, waits] : backends) {
      const std::array<std::string, 3> parts =
          backend == "cuda" && seconds
              ? std::array{seconds_text(waits.kernels), seconds_text(waits.copies),
                           seconds_text(host_seconds(*seconds, waits))}
              : std::array<std::string, 3>{"-", "-", "-"};
      const auto text = [&, known = seconds](double Summary::*figure) {
        return known ? seconds_text(*known.*figure) : "-";
      };
      table.rows.push_back(
          {job.name, std::to_string(job.cities), std::to_string(job.instances), backend,
           std::to_string(threads), text(&Summary::median), text(&Summary::least),
           text(&Summary::greatest), parts[0], parts[1], parts[2],
           seconds && first ? fmt::format("{:.2f}", first->median / seconds->median) : "-",
           agreement_text(agrees)});
    }
  }
  if (report.rows.empty()) table.notes = speed_notes(report);
  return table;
}

Json spread_json(const std::optional<Summary>& figures) {
  if (!figures) return nullptr;
  return {{"median", figures->median},
          {"least", figures->least},
          {"greatest", figures->greatest},
          {"samples", figures->samples}};
}

std::string speed_json(const SpeedReport& report) {
  Json json = machine_json();
  json["repeats"] = report.plan.repeats;
  json["gap_percent"] = json_number(report.plan.gap_percent);
  for (const DeviceInfo& device : report.plan.backends) {
    json["backends"].push_back({{"backend", device.backend},
                                {"hardware", hardware_of(device)},
                                {"simulated", is_simulated(device)}});
  }
  for (const auto& [instance, length, proven] : report.yardsticks) {
    json["instances"].push_back(
        {{"instance", instance.name()}, {"gap_from", json_number(length)}, {"optimal", proven}});
  }
  json["rows"] = Json::array();
  for (const SpeedRow& row : report.rows) {
    for (const BackendSpeed& speed : row.backends) {
      json["rows"].push_back({{"method", row.method},
                              {"instance", row.instance},
                              {"cities", row.cities},
                              {"agents", row.agents},
                              {"iterations", row.iterations},
                              {"seeds", row.seeds},
                              {"threads", row.threads},
                              {"backend", speed.backend},
                              {"tours_per_second", spread_json(speed.tours_per_second)},
                              {"seconds_to_gap", spread_json(speed.seconds_to_gap)},
                              {"reached_gap", speed.reached},
                              {"same_tours", agreement_json(speed.agrees)}});
    }
  }
  json["jobs"] = Json::array();
  for (const auto& [job, backends] : report.jobs) {
    for (const JobSpeed& speed : backends) {
      json["jobs"].push_back({{"job", job.name},
                              {"cities", job.cities},
                              {"instances", job.instances},
                              {"seed", job.options.seed},
                              {"backend", speed.backend},
                              {"threads", speed.threads},
                              {"seconds", spread_json(speed.seconds)},
                              {"same_tours", agreement_json(speed.agrees)}});
      if (speed.backend != "cuda" || !speed.seconds) continue;
      json["jobs"].back()["mean_seconds_of"] = {
          {"kernels", speed.waits.kernels},
          {"copies", speed.waits.copies},
          {"host", host_seconds(*speed.seconds, speed.waits)}};
    }
  }
  return json_line(json);
}

}  // namespace

std::string render(const SpeedReport& report, Format format) {
  if (format == Format::json) return speed_json(report);
  std::vector<ReportTable> tables;
  if (!report.rows.empty() || report.jobs.empty()) tables.push_back(speed_table(report));
  if (!report.jobs.empty()) tables.push_back(job_table(report));
  return render(tables, format);
}

std::string speed_plot(const SpeedReport& report) {
  std::vector<RateLine> lines;
  for (const SpeedRow& row : report.rows) {
    RateLine& line = lines.emplace_back();
    line.label = fmt::format("{}, {}, {} agents, {} iterations", row.method, row.instance,
                             row.agents, row.iterations);
    for (const BackendSpeed& speed : row.backends) line.rates.push_back(speed.tours_per_second);
  }
  return rate_chart(lines, speed_notes(report), report.plan.backends.size());
}

}  // namespace swarmtsp
