#include "runtime/page_pool.h"

#include <sys/mman.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <set>

namespace firesteel::pages {
namespace {

// One large region lets any two free runs merge. Untouched address space costs nothing.
constexpr size_t kRegionBytes = size_t{64} << 30;

class Pool {
 public:
  char* acquire(size_t bytes) {
    std::lock_guard lock(mutex_);
    usedSinceTrim_ = true;
    auto fit = bySize_.lower_bound({bytes, nullptr});
    if (fit == bySize_.end()) {
      if (!mapRegion(bytes)) return nullptr;
      fit = bySize_.lower_bound({bytes, nullptr});
    }
    const auto [size, run] = *fit;
    remove(run, size);
    if (size > bytes) add(run + bytes, size - bytes);
    return run;
  }

  void release(char* run, size_t bytes) {
    std::lock_guard lock(mutex_);
    usedSinceTrim_ = holdsTouchedPages_ = true;
    if (const auto after = byAddress_.find(run + bytes); after != byAddress_.end()) {
      bytes += after->second;
      remove(after->first, after->second);
    }
    if (auto before = byAddress_.lower_bound(run); before != byAddress_.begin()) {
      const auto [start, size] = *--before;
      if (start + size == run) {
        remove(start, size);
        run = start;
        bytes += size;
      }
    }
    add(run, bytes);
  }

  void trimIfIdle() {
    std::lock_guard lock(mutex_);
    if (!usedSinceTrim_ && holdsTouchedPages_) {
      for (const auto& [run, bytes] : byAddress_) madvise(run, bytes, MADV_DONTNEED);
      holdsTouchedPages_ = false;
    }
    usedSinceTrim_ = false;
  }

 private:
  bool mapRegion(size_t atLeast) {
    // A limit on address space refuses the full size, so ask for less and less.
    for (size_t bytes = std::max(kRegionBytes, atLeast); bytes >= atLeast; bytes /= 2) {
      void* region = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
      if (region == MAP_FAILED) continue;
#ifdef __linux__
      madvise(region, bytes, MADV_HUGEPAGE);
      madvise(region, bytes, MADV_DONTFORK);  // Keeps child_process.spawn cheap.
#endif
      add(static_cast<char*>(region), bytes);
      return true;
    }
    return false;
  }

  void add(char* run, size_t bytes) {
    byAddress_.emplace(run, bytes);
    bySize_.emplace(bytes, run);
  }

  void remove(char* run, size_t bytes) {
    byAddress_.erase(run);
    bySize_.erase({bytes, run});
  }

  std::mutex mutex_;
  std::map<char*, size_t> byAddress_;
  std::set<std::pair<size_t, char*>> bySize_;
  bool usedSinceTrim_ = false;
  bool holdsTouchedPages_ = false;
};

// Never destroyed: workers may still be running while the process exits.
Pool& pool() {
  static Pool* const instance = new Pool;
  return *instance;
}

}  // namespace

char* acquire(size_t bytes) {
  return pool().acquire(bytes);
}

void release(char* run, size_t bytes) {
  pool().release(run, bytes);
}

void trimIfIdle() {
  pool().trimIfIdle();
}

}  // namespace firesteel::pages
