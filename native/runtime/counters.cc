#include "runtime/counters.h"

#include <mutex>

namespace firesteel {
namespace {

struct Counters {
  std::mutex mutex;
  std::map<std::string, uint64_t> counts;
};

Counters& counters() {
  static Counters* const instance = new Counters;
  return *instance;
}

}  // namespace

void countEvent(const char* name) {
  std::lock_guard lock(counters().mutex);
  ++counters().counts[name];
}

std::map<std::string, uint64_t> eventCounts() {
  std::lock_guard lock(counters().mutex);
  return counters().counts;
}

}  // namespace firesteel
