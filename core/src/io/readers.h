// One reader for each format. Those of text take it decoded.
#pragma once

#include <string_view>

#include "circlet/mesh.h"
#include "circlet/thread_pool.h"

namespace circlet {

Mesh readObj(std::string_view text, ThreadPool& pool);

/// Whether the bytes start with a PLY header that announces binary data.
bool isBinaryPly(std::string_view bytes);
/// Takes binary PLY as it is.
Mesh readPly(std::string_view textOrBytes);

/// Whether the size is exactly that of a binary STL with the count at byte 80.
bool hasBinaryStlSize(std::string_view bytes);
Mesh readBinaryStl(std::string_view bytes);
Mesh readTextStl(std::string_view text);

/// Whether the first word is OFF, with any of its prefixes.
bool isOff(std::string_view text);
bool isBinaryOff(std::string_view bytes);
Mesh readBinaryOff(std::string_view bytes);
Mesh readTextOff(std::string_view text);

}  // namespace circlet
