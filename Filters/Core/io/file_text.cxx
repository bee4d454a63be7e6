#include "io/file_text.h"

#include "base/errors.h"

#include <algorithm>
#include <filesystem>
#include <fstream>

namespace subdiv {
namespace {

std::string utf16_to_utf8(std::string_view bytes, bool big_endian)
{
  const auto unit = [&](std::size_t at) {
    const unsigned first = static_cast<unsigned char>(bytes[at]), second = static_cast<unsigned char>(bytes[at + 1]);
    return big_endian ? first << 8 | second : second << 8 | first;
  };
  std::string utf8;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    unsigned code = unit(at);
    if (code >> 10 == 0x36 && at + 3 < bytes.size() && unit(at + 2) >> 10 == 0x37) {
      at += 2;
      code = 0x10000 + ((code & 0x3ff) << 10 | (unit(at) & 0x3ff));
    }
    const int trailing = (code >= 0x80 ? 1 : 0) + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
    utf8 += static_cast<char>((trailing == 0 ? 0 : 0xff80U >> trailing) | code >> 6 * trailing);
    for (int i = trailing - 1; i >= 0; --i)
      utf8 += static_cast<char>(0x80 | (code >> 6 * i & 0x3f));
  }
  return utf8;
}

} // namespace

std::optional<std::string> from_utf16(std::string_view bytes)
{
  if (bytes.size() < 4)
    return std::nullopt;
  const bool big_endian = bytes.substr(0, 2) == "\xfe\xff" || (bytes[0] == 0 && bytes[2] == 0 && bytes[1] != 0);
  const bool little_endian = bytes.substr(0, 2) == "\xff\xfe" || (bytes[1] == 0 && bytes[3] == 0 && bytes[0] != 0);
  return big_endian || little_endian ? std::optional(utf16_to_utf8(bytes, big_endian)) : std::nullopt;
}

std::string file_contents(const std::string& path)
{
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (error)
    throw InputError(text("Cannot read \"", path, "\": ", error.message(), ". Give the path of an OBJ or MSH file."));
  std::string contents(size, '\0');
  if (!std::ifstream(path, std::ios::binary).read(contents.data(), static_cast<std::streamsize>(size)))
    throw InputError(text("Cannot read \"", path, "\". Check its permissions."));
  return contents;
}

std::string file_name(const std::string& path)
{
  return std::filesystem::path(path).filename().string();
}

std::string quoted_word(std::string_view word)
{
  std::string shown(word.substr(0, 30));
  std::replace_if(
      shown.begin(), shown.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  return text('"', shown, word.size() > shown.size() ? "...\"" : "\"");
}

std::string as_utf8(std::string_view name)
{
  const auto byte = [&](std::size_t at) { return at < name.size() ? static_cast<unsigned char>(name[at]) : 0; };
  std::string utf8;
  for (std::size_t at = 0; at < name.size();) {
    const int lead = byte(at);
    const std::size_t length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    bool valid = lead < 0x80 || (lead >= 0xc2 && lead <= 0xf4);
    for (std::size_t i = 1; i < length; ++i)
      valid = valid && byte(at + i) >> 6 == 2;
    if (valid)
      utf8.append(name.substr(at, length));
    else
      utf8 += {static_cast<char>(0xc0 | lead >> 6), static_cast<char>(0x80 | (lead & 0x3f))};
    at += valid ? length : 1;
  }
  return utf8;
}

} // namespace subdiv
