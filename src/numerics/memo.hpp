#pragma once

#include <map>
#include <mutex>
#include <optional>

namespace hqshapes::detail {

/// Values that are made once for each key and then shared between threads. They never move.
template <class Key, class Value>
class Memo {
 public:
  /// If `make` throws, the next call tries again.
  template <class Make>
  const Value& get(const Key& key, const Make& make) const {
    Slot& slot = find(key);
    const std::lock_guard lock(slot.mutex);
    if (!slot.value) slot.value.emplace(make());
    return *slot.value;
  }

 private:
  struct Slot {
    std::mutex mutex;
    std::optional<Value> value;
  };

  Slot& find(const Key& key) const {
    const std::lock_guard lock(mutex_);
    return slots_[key];
  }

  mutable std::mutex mutex_;
  mutable std::map<Key, Slot> slots_;
};

}  // namespace hqshapes::detail
