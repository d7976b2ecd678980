// The entry points of libFuzzer. `fuzz --target=NAME` runs one target, and `fuzz` lists them.
#include <map>

#include "../core/support/summary_types.h"
#include "core/keys/key_reader.h"
#include "core/keys/prefix.h"
#include "core/ranges/selection.h"
#include "estimates.h"
#include "stored.h"

namespace summaries::fuzz {
namespace {

using Target = void (*)(const Parts& parts);
Target chosen_target = nullptr;
bool prints_accepted = false;

// The parts are options, a key type, and keys or weights.
template <Summary S>
void build_with_options(const Parts& parts) {
  std::optional<typename S::Value> value;
  KeyType type = KeyType::scalar(Kind::kInteger);
  if (parts.size() > 1 && !parts[1].empty())
    attempt([&] { type = KeyType::parse(parts[1]); }, true);
  attempt([&] {
    const Options options(parts[0], S::kTraits.name(), S::kTraits.options);
    S summary(typename S::Config(static_cast<std::uint32_t>(2 + parts.size() % 5), options),
              Origin{});
    summary.bind(type);
    std::size_t row = 0;
    for (const std::string& key : keys_among(parts, type.view())) {
      const Bytes weight = parts[++row % parts.size()];
      add_row(summary, key, weight.size() == 9 ? Reader(weight).real() : static_cast<double>(row));
    }
    value = load<S>(store<S>(summary.finish(Form::kStored)));
  });
  if (value) attempt([&] { exercise<S>(*value, *value, parts); });
}

template <Summary... S>
void fuzz_options(const Parts& parts) {
  std::size_t turn = parts.back().size() % sizeof...(S);
  ((turn-- == 0 ? build_with_options<S>(parts) : void()), ...);
}

// The sum in a set of keys, from summaries that hold them all, against a count.
void check_range_sums(const KeyType& type, const Keys& keys, const KeySet& set) {
  const auto truth =
      static_cast<double>(std::count_if(keys.begin(), keys.end(), [&](const std::string& key) {
        return std::any_of(set.spans().begin(), set.spans().end(), [&](const Span& span) {
          return !span.from.is_above(key) && span.to.is_above(key);
        });
      }));
  const auto build = [&]<class S>(S summary) {
    summary.bind(type);
    for (const std::string& key : keys) add_row(summary, key, 1);
    return summary.finish(Form::kStored);
  };
  const SampleIndex index(build(RangeSample({4096, Options("", "", RangeSample::kOptions)}, {})));
  Selection selection(index);
  selection.narrow(0, set);
  check(selection.weight() == truth, "a whole sample gives the true sum");
  if (!KeyTree::serves(type.view().kind())) return;
  const CountMin::Reading sketch(
      build(CountMin({64, Options("ranges=on, depth=1", "", CountMin::kOptions)}, {})));
  check(sketch.weight_in(set, std::nullopt).value >= truth, "a count_min never gives too little");
}

// The parts are the body of a summary_constraint or else a key type, and keys.
void fuzz_constraints(const Parts& parts) {
  Prefix prefix;
  const auto read = [&] {
    const String stored = sealed(kConstraintFormat, parts[0]);
    prefix = Prefix::load(stored);
    report_accepted(Tag::kConstraint, stored);
  };
  const bool is_prefix = attempt(read, true);
  if (!is_prefix) attempt([&] { prefix.type = KeyType::parse(parts[0]); }, true);
  if (!prefix.type.is_set() || prefix.type.is_row()) return;
  attempt([&] {
    const TypeView type = prefix.type.view();
    type.sql_name();
    Keys keys = keys_among(parts, type);
    KeySet set = set_of(
        Keys(keys.begin(), keys.begin() + static_cast<std::ptrdiff_t>((keys.size() + 1) / 2)),
        type.kind());
    if (is_prefix) {
      keys.emplace_back(prefix.key);
      set = {};
      set.add_subtree(shared_start(type, prefix.key));
      set.seal();
      check(set.contains(prefix.key), "a prefix admits itself");
    }
    check_range_sums(prefix.type, keys, set);
  });
}

void fuzz_statistics(const Parts& parts) {
  Statistics statistics;
  const auto read = [&] {
    const String stored = sealed(kStatisticsFormat, parts[0]);
    statistics = Statistics::load(stored);
    report_accepted(Tag::kStatistics, stored);
  };
  if (!attempt(read, true)) return;
  attempt([&] {
    Statistics::load(statistics.store());
    if (statistics.samples.empty() || statistics.samples[0].rows() == 0) return;
    for (std::uint32_t column = 0; column < statistics.columns.size(); ++column)
      estimate_by(statistics, column);
  });
}

template <class... S>
struct Targets {
  static std::map<Bytes, Target> all() {
    return {{S::kTraits.name(), fuzz_stored<S>}...,
            {"options", fuzz_options<S...>},
            {tag_name(Tag::kConstraint), fuzz_constraints},
            {tag_name(Tag::kStatistics), fuzz_statistics}};
  }
};

}  // namespace

void report_accepted(Tag tag, Bytes stored) {
  if (!prints_accepted) return;
  std::printf("%s\t", std::string(tag_name(tag)).c_str());
  for (std::size_t i = 0; i < stored.size(); ++i) std::printf("%02x", byte_at(stored, i));
  std::printf("\n");
}

}  // namespace summaries::fuzz

extern "C" int LLVMFuzzerInitialize(int* count, char*** arguments) {
  using namespace summaries;
  const auto targets = test::EverySummary<fuzz::Targets>::all();
  for (const Bytes argument : std::span(*arguments, *count)) {
    fuzz::prints_accepted |= argument == "--print";
    for (const auto& [name, target] : targets) {
      if (argument == "--target=" + std::string(name)) fuzz::chosen_target = target;
    }
  }
  if (fuzz::chosen_target != nullptr) return 0;
  for (const auto& target : targets) std::printf("%s\n", std::string(target.first).c_str());
  std::exit(*count > 1 ? EXIT_FAILURE : EXIT_SUCCESS);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace summaries;
  fuzz::Parts parts;
  for (Bytes rest(reinterpret_cast<const char*>(data), size);;) {
    const std::size_t end = rest.find(fuzz::kSeparator);
    parts.push_back(rest.substr(0, end));
    if (end == Bytes::npos) break;
    rest.remove_prefix(end + fuzz::kSeparator.size());
  }
  fuzz::chosen_target(parts);
  fuzz::check(test::host_state().live_bytes == 0, "all memory is given back");
  return 0;
}
