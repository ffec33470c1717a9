#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <map>
#include <mutex>
#include <system_error>
#include <thread>
#include <type_traits>
#include <utility>
#include <vector>

#include "numerics/interruption.hpp"
#include "scalar/environment.hpp"

namespace hqshapes::detail {

/// Calls consume(i, compute(i)) for i = 0, 1, … count − 1. `compute` runs on several threads;
/// `consume` runs in order, one call at a time. The first exception ends the run and is rethrown.
template <class Compute, class Consume>
class OrderedPipeline {
 public:
  OrderedPipeline(std::size_t count, const Compute& compute, const Consume& consume)
      : count_(count), compute_(compute), consume_(consume) {}

  void run(int threads) {
    const std::size_t wanted = std::min(static_cast<std::size_t>(threads), count_);
    std::vector<std::thread> others;
    others.reserve(wanted);
    try {
      while (others.size() + 1 < wanted) {
        others.emplace_back([this, deadline = Deadline::of_this_thread] {
          const EnvironmentScope environment;
          Deadline::of_this_thread = deadline;
          const InterruptionScope interruptions([this] {
            if (has_failed_) throw Abandoned();
          });
          work();
        });
      }
    } catch (const std::system_error&) {
      // The system allows no more threads: those that it gave do the work.
    }
    work();
    for (std::thread& other : others) other.join();
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  using Result = std::invoke_result_t<Compute, std::size_t>;

  /// How far the threads may run ahead of a slow item. It bounds the memory.
  static constexpr std::size_t window = 4096;

  /// Ends the item of one thread after another thread has failed.
  struct Abandoned : std::exception {};

  /// Only the thread that started the run hears Ctrl-C, so it keeps polling while it has no item.
  void work() {
    constexpr std::chrono::milliseconds pause(50);
    const auto is_over = [this] { return failure_ || consumed_ == count_; };
    const auto has_item = [this] { return started_ < std::min(count_, consumed_ + window); };
    try {
      std::unique_lock lock(mutex_);
      while (true) {
        const bool may_go_on =
            has_room_.wait_for(lock, pause, [&] { return is_over() || has_item(); });
        if (is_over()) return;
        const std::size_t index = may_go_on ? started_++ : 0;
        lock.unlock();
        InterruptionScope::poll();
        if (!may_go_on) {
          lock.lock();
          continue;
        }
        Result result = compute_(index);
        lock.lock();
        finished_.emplace(index, std::move(result));
        consume_finished();
      }
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
      has_failed_ = true;
      has_room_.notify_all();
    }
  }

  void consume_finished() {
    while (!finished_.empty() && finished_.begin()->first == consumed_) {
      consume_(consumed_, finished_.extract(finished_.begin()).mapped());
      ++consumed_;
    }
    has_room_.notify_all();
  }

  std::size_t count_;
  const Compute& compute_;
  const Consume& consume_;
  std::mutex mutex_;
  std::condition_variable has_room_;
  std::size_t started_ = 0;
  std::size_t consumed_ = 0;
  std::map<std::size_t, Result> finished_;
  std::exception_ptr failure_;
  std::atomic<bool> has_failed_ = false;  ///< the same, for threads that do not hold the lock
};

/// While it lives, a long integral that this thread starts may spread over that many threads.
class ThreadsScope {
 public:
  explicit ThreadsScope(int threads) : outer_(std::exchange(current, threads)) {}
  ThreadsScope(const ThreadsScope&) = delete;
  ThreadsScope& operator=(const ThreadsScope&) = delete;
  ~ThreadsScope() { current = outer_; }

  static int threads() { return current; }

 private:
  static constinit inline thread_local int current = 1;
  int outer_;
};

template <class Compute, class Consume>
void map_in_order(std::size_t count, int threads, const Compute& compute, const Consume& consume) {
  if (threads == 1) {
    for (std::size_t i = 0; i < count; ++i) {
      InterruptionScope::poll();
      auto result = compute(i);
      consume(i, result);
    }
    return;
  }
  OrderedPipeline<Compute, Consume>(count, compute, consume).run(threads);
}

}  // namespace hqshapes::detail
