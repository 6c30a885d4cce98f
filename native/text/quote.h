// A user's value inside an error message. The value may be huge, or not be text at all, and the
// message must still be one short line of valid UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace firesteel {

/// In single quotes, with control characters and stray bytes escaped, and cut short with `…`.
std::string quoteBriefly(std::string_view text);

}  // namespace firesteel
