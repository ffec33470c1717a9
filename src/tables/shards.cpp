#include "tables/shards.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

#include "hqshapes/errors.hpp"
#include "hqshapes/limits.hpp"
#include "tables/text.hpp"

namespace hqshapes::detail {
namespace {

class ShardWriter final : public Writer {
 public:
  ShardWriter(const Layout& layout, std::ostream& out)
      : out_(out), csv_(open_csv(layout, pending_)) {
    pass_on();
  }

  void write(const Row& row) override {
    csv_->write(row);
    const Row usual;
    for (const auto& [start, member] : row_remarks) {
      if (row.*member != usual.*member) pending_ << start << row.*member << '\n';
    }
    pass_on();
  }

  /// The notes are those of the whole table, which `merge` gathers again from the rows.
  void finish(const Facts& /*notes*/) override { out_ << "# checksum: " << sum_.str() << '\n'; }

 private:
  void pass_on() {
    sum_.add(pending_.view());
    out_ << pending_.view();
    pending_.str({});
  }

  std::ostream& out_;
  std::ostringstream pending_;
  std::unique_ptr<Writer> csv_;
  Checksum sum_;
};

}  // namespace

Shard::Shard(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, '/');
  if (parts.size() != 2) {
    throw InputError(
        fmt::format("'{:.40}' is not a shard: write I/N, with I from 0 to N - 1", text));
  }
  const long shards = read_count(parts[1], "the number of shards", 1, limits::max_shards);
  count = shards;
  index = read_count(parts[0], "the index of the shard", 0, shards - 1);
}

std::size_t Shard::row(std::size_t position) const {
  // Multiples of the golden ratio fall into step with no period.
  constexpr std::uint64_t golden = 0x9E3779B97F4A7C15;
  const std::uint64_t start = ((position * golden) >> 32U) * count >> 32U;
  return position * count + (index + start) % count;
}

std::size_t Shard::size(std::size_t all_rows) const {
  const std::size_t whole_runs = all_rows / count;
  return whole_runs + (row(whole_runs) < all_rows ? 1 : 0);
}

Table part_of(const Table& whole, const Shard& shard, const Format& format) {
  Layout layout = whole.layout;
  std::vector<std::string> columns;
  for (const Column& column : layout.columns) {
    columns.push_back(
        fmt::format("{}:{}:{}", static_cast<int>(column.role), column.width, column.panel));
  }
  layout.facts.emplace_back(
      "whole", fmt::format("{} {} {}", format.name, layout.size, fmt::join(columns, ",")));
  layout.facts.emplace_back("shard", fmt::format("{}/{}", shard.index, shard.count));
  layout.size = shard.size(layout.size);
  return {layout,
          [row = whole.row, shard](std::size_t position) { return row(shard.row(position)); }};
}

std::unique_ptr<Writer> open_shard(const Layout& layout, std::ostream& out) {
  return std::make_unique<ShardWriter>(layout, out);
}

}  // namespace hqshapes::detail
