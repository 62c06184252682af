#include "io/sets/data_set.hpp"

#include "io/joining/assemble.hpp"
#include "io/write/output_file.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

class LoneInstance final : public InstanceSource {
 public:
  LoneInstance(std::string file, ReadOptions options)
      : file_(std::move(file)), options_(std::move(options)) {}

  [[nodiscard]] std::size_t count() const override { return 1; }
  bool advance() override { return !std::exchange(taken_, true); }
  void read(SetEntry& entry) override {
    entry.instance = read_instance(entry.place = file_, options_);
  }

 private:
  std::string file_;
  ReadOptions options_;
  bool taken_ = false;
};

std::string fault_at(const std::string& place, const Error& error) {
  const std::string cause = error.what();
  return cause.starts_with(place) ? cause : place + ": " + cause;
}

}  // namespace

Instance instance_at(const std::string& place, RawInstance raw, const ReadOptions& options) {
  if (!options.costs.empty()) throw Error("--costs is for files of one instance");
  raw.file = place;
  return assemble(std::move(raw), std::nullopt, options);
}

DataSet::DataSet(std::vector<std::string> files, SetOptions options)
    : files_(std::move(files)), options_(std::move(options)) {
  bool may_have_arrays = false;
  for (const std::string& file : files_) {
    if (file == "-" || is_stream(file))
      throw OptionError(file + " cannot be read twice, as a data set is: save it in a file first");
    try {
      may_have_arrays |=
          !options_.array.empty() && TextStream(file).binary() == TextStream::Binary::zip;
      count_ += open(file)->count();
    } catch (const OptionError&) {
      throw;
    } catch (const Error&) {
      ++count_;  // `next` tells the fault
      may_have_arrays = true;
    }
  }
  if (!options_.array.empty() && !may_have_arrays)
    throw OptionError("--array is for a .npz file, and no input is one");
}

std::unique_ptr<InstanceSource> DataSet::open(const std::string& file) const {
  const TextStream head(file, options_.reading.encoding);
  std::unique_ptr<InstanceSource> source = head.binary() == TextStream::Binary::none
                                               ? open_lines(file, options_)
                                               : open_arrays(file, head, options_);
  if (source) return source;
  if (options_.reading.format == "lines")
    throw OptionError("--format lines was given, and " + file + " is not text");
  return std::make_unique<LoneInstance>(file, options_.reading);
}

std::optional<SetEntry> DataSet::next() {
  try {
    while (!source_ || !source_->advance()) {
      source_.reset();
      if (opened_ == files_.size()) return std::nullopt;
      source_ = open(files_[opened_++]);
    }
  } catch (const Error& error) {
    source_.reset();
    const std::string& file = files_[opened_ - 1];
    return SetEntry{.place = file, .fault = fault_at(file, error)};
  }
  SetEntry entry;
  try {
    source_->read(entry);
  } catch (const Error& error) {
    entry.fault = fault_at(entry.place, error);
  }
  return entry;
}

}  // namespace swarmtsp
