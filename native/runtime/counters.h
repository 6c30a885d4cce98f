// How often each data-dependent path was taken. A fast path gives the same rows as the plain one,
// so only a count can show a test that it ran at all.
#pragma once

#include <cstdint>
#include <map>
#include <string>

namespace firesteel {

/// Takes a lock: call it once for a pipeline or a morsel, not for a row.
void countEvent(const char* name);
std::map<std::string, uint64_t> eventCounts();

}  // namespace firesteel
