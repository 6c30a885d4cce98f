// What a file's first bytes say that it is. Names are not trusted: `data.csv` is often gzip, a
// spreadsheet or UTF-16, and the last would pass for valid UTF-8 with a NUL after each letter.
#pragma once

#include <string>
#include <string_view>

namespace firesteel {

/// How much of a file's start these functions want to see.
constexpr size_t kSignatureBytes = 512;

bool isGzip(std::string_view head);

/// Throws, naming the format and the remedy, if `head` starts something other than UTF-8 text.
void requireText(const std::string& path, std::string_view head);

/// The length of the UTF-8 byte-order mark that `head` starts with, or 0.
size_t byteOrderMarkBytes(std::string_view head);

}  // namespace firesteel
