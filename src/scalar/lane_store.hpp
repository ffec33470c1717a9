#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "scalar/kernels/kernels.hpp"

namespace hqshapes::detail {

/// Holds the rows of Lanes, which are only handles. They are added at the end and never move.
class LaneStore {
 public:
  using Row = kernels::Row;

  /// A state to go back to.
  struct Mark {
    std::size_t blocks_used = 0;
    Row* next = nullptr;
    Row* end = nullptr;
  };

  /// With the working rows of a kernel behind them.
  Row* take(std::ptrdiff_t count) {
    if (state_.end - state_.next < count + kernels::working_rows)
      open_block(count + kernels::working_rows);
    Row* const rows = state_.next;
    state_.next += count;
    return rows;
  }

  [[nodiscard]] Mark mark() const { return state_; }

  /// Ends the life of the numbers that were made since.
  void go_back(const Mark& mark) { state_ = mark; }

 private:
  struct Block {
    // NOLINTNEXTLINE(modernize-avoid-c-arrays): a vector would clear the rows first
    std::unique_ptr<Row[]> rows;
    std::ptrdiff_t size = 0;
  };

  /// Blocks double in size, so that a store for a few constants stays small.
  [[gnu::noinline]] void open_block(std::ptrdiff_t least_size) {
    if (state_.blocks_used == blocks_.size()) blocks_.emplace_back();
    Block& block = blocks_[state_.blocks_used];
    if (block.size < least_size) {
      block.size = std::max(least_size, 64L << std::min<std::size_t>(state_.blocks_used, 6));
      // NOLINTNEXTLINE(modernize-avoid-c-arrays)
      block.rows = std::make_unique_for_overwrite<Row[]>(static_cast<std::size_t>(block.size));
    }
    state_ = {state_.blocks_used + 1, block.rows.get(), block.rows.get() + block.size};
  }

  std::vector<Block> blocks_;
  Mark state_;
};

/// Sums of doubles are faster than digits, but have less than the range of a double.
enum class LaneRange { of_double, unbounded };

/// Says how many groups of eight numbers this thread's Lanes hold, and where they are kept.
class LaneScope {
 public:
  /// They last as long as the store.
  LaneScope(LaneStore& its_store, LaneRange its_range, int its_groups)
      : store(its_store), range(its_range), groups(its_groups) {
    innermost = this;
  }

  /// They last as long as this scope.
  LaneScope(LaneRange range, int groups) : LaneScope(scratch(), range, groups) {
    is_temporary_ = true;
  }

  LaneScope(const LaneScope&) = delete;
  LaneScope& operator=(const LaneScope&) = delete;
  ~LaneScope() {
    if (is_temporary_) store.go_back(start_);
    innermost = outer_;
  }

  static const LaneScope& current() { return *innermost; }

  LaneStore& store;
  const LaneRange range;
  const int groups;
  const kernels::Table& kernels =
      innermost != nullptr ? innermost->kernels : *kernels::for_this_processor();

 private:
  static LaneStore& scratch() {
    static thread_local LaneStore store;
    return store;
  }

  static constinit inline thread_local const LaneScope* innermost = nullptr;
  bool is_temporary_ = false;
  LaneStore::Mark start_ = store.mark();
  const LaneScope* outer_ = innermost;
};

}  // namespace hqshapes::detail
